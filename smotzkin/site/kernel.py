"""The Jupyter set-up in which every page and notebook of a build runs."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from ipykernel.kernelspec import get_kernel_dict


@contextmanager
def own_kernel(timeout: int = 120) -> Iterator[Path]:
    """Within this block, the kernel `python3` is the Python that runs the build.

    The user's own settings of Jupyter and IPython do not apply. nbconvert runs every cell, whatever
    its tags, and stops at the first error or after `timeout` seconds in one cell. The block gets a
    temporary folder.
    """
    settings = {
        "ExecutePreprocessor": {
            "timeout": timeout,
            "force_raise_errors": True,
            "skip_cells_with_tag": "",
            "raise_on_iopub_timeout": True,  # or an output could be lost on a busy machine
            "iopub_timeout": timeout,
            "kernel_manager_class": "jupyter_client.AsyncKernelManager",
            "shutdown_kernel": "immediate",
        },
        "KernelManager": {"transport_encryption": "auto"},
    }
    kernel = get_kernel_dict(["--HistoryManager.enabled=False"], ["-P"])
    with TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "kernels/python3").mkdir(parents=True)
        (folder / "kernels/python3/kernel.json").write_text(json.dumps(kernel))
        (folder / "jupyter_nbconvert_config.json").write_text(json.dumps(settings))
        environment = {
            **dict.fromkeys(["JUPYTER_PATH", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"], name),
            **dict.fromkeys(["PYTHONOPTIMIZE", "PYTHONSTARTUP", "JUPYTER_NO_CONFIG"], ""),
            "PYDEVD_DISABLE_FILE_VALIDATION": "1",  # a warning about a debugger that is not used
            "PYTHONHASHSEED": "0",
            "PYTHONPATH": os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path),
        }
        with patch.dict(os.environ, environment):
            yield folder
