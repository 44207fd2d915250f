"""One Jupyter kernel, driven by nbconvert as mkdocs-jupyter sets it up."""

import errno
import json
import logging
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

from ipykernel.kernelspec import get_kernel_dict
from jupyter_client.kernelspec import NoSuchKernel
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from mkdocs_jupyter.nbconvert2 import get_nbconvert_app
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert.preprocessors import ExecutePreprocessor
from nbformat import NotebookNode
from traitlets.config import Config
from zmq import ZMQError

from smotzkin.errors import GateError

# Without its debugger, and with rare garbage collections, a kernel starts in a sixth less time.
_LAUNCH = (
    "import gc, sys; gc.set_threshold(500_000); sys.modules['debugpy'] = None; "
    "from ipykernel import kernelapp; kernelapp.launch_new_instance()"
)
_ERRNOS = (errno.EAGAIN, errno.EMFILE, errno.ENFILE, errno.ENOMEM, errno.ENOSPC)
# The errors of a cell that come from a lack of resources, and not from a fault of the page.
_SHORTAGE = re.compile(
    "MemoryError|RuntimeError: can't start new thread|"
    + "|".join(rf"\w+: \[Errno {number}\]" for number in _ERRNOS)
)


@contextmanager
def jupyter_set_up(timeout: int) -> Iterator[Config]:
    """Yield the settings for an `Executor` that gives each cell `timeout` seconds.

    Within the block, the kernel `python3` is the Python that runs the build, and the user's own
    settings of Jupyter and IPython do not apply.
    """
    with TemporaryDirectory(prefix="smotzkin-", ignore_cleanup_errors=True) as folder:
        (kernel := Path(folder, "kernels", "python3")).mkdir(parents=True)
        command = [sys.executable, "-P", "-c", _LAUNCH, "-f", "{connection_file}"]
        (kernel / "kernel.json").write_text(json.dumps(get_kernel_dict() | {"argv": command}))
        environment = {
            **dict.fromkeys(["JUPYTER_PATH", "JUPYTER_CONFIG_DIR", "IPYTHONDIR"], folder),
            **dict.fromkeys(["PYTHONOPTIMIZE", "PYTHONSTARTUP"], ""),
            "PYTHONDONTWRITEBYTECODE": "",  # or each kernel would compile the package again
            "PYTHONHASHSEED": "0",
            "PYTHONPATH": os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path),
        }
        with patch.dict(os.environ, environment):
            app = get_nbconvert_app(execute=True, kernel_name="python3", allow_errors=False)
            options = app.config.ExecutePreprocessor | {
                "timeout": timeout,
                "iopub_timeout": timeout,  # or an output could be lost on a busy machine
                "raise_on_iopub_timeout": True,
                "kernel_manager_class": AsyncKernelManager,
                "shutdown_kernel": "immediate",
                "record_timing": False,
                "store_widget_state": False,  # a widget would load its script from another host
            }
            yield Config(
                ExecutePreprocessor=options, KernelManager={"transport_encryption": "auto"}
            )


class Executor(ExecutePreprocessor):
    """nbconvert's executor for one page, with messages that name the place of a failure.

    A fault of the page raises `GateError`, and a lack of resources raises `OSError`.
    """

    def __init__(self, config: Config) -> None:
        silent = logging.Logger("kernel", logging.CRITICAL)  # what goes wrong is also raised
        super().__init__(config=config, log=silent)  # type: ignore[no-untyped-call]

    @contextmanager
    def kernel(self, page: str, *arguments: str, **options: Any) -> Iterator[None]:
        """Start a kernel for this block, and end it afterwards.

        The kernel gets the command-line `arguments`, and `subprocess.Popen` gets the `options`. If
        it cannot start, the message names `page`.
        """
        self.extra_arguments = ["--HistoryManager.enabled=False", *arguments]
        try:
            with self.setup_kernel(**options):
                yield
        except NoSuchKernel as error:
            raise GateError(f"mkdocs.yml: the kernel_name {error.name} is not installed") from None
        except (RuntimeError, ZMQError) as error:
            raise OSError(f"the kernel of {page} could not start: {error}") from None

    def run(self, cell: NotebookNode, index: int, place: str) -> None:
        """Run one cell in the kernel, and store the outputs in the cell.

        `index` is the cell's position in `self.nb`. If the cell fails or takes too long, this
        raises an error whose message starts with `place`, such as `docs/a.md:12`.
        """
        errors = []
        try:
            self.execute_cell(cell, index, execution_count=self.code_cells_executed + 1)
        except CellExecutionError as error:
            errors.append(f"{error.ename}: {error.evalue}")
        except CellTimeoutError:
            raise GateError(f"{place}: the cell ran past the limit of {self.timeout} s") from None
        except DeadKernelError:
            raise OSError(f"the kernel died while it ran the cell at {place}") from None
        # An error is an output even where a tag or a magic lets the notebook go on.
        errors[:0] = [f"{out.ename}: {out.evalue}" for out in cell.outputs if "ename" in out]
        for cause in (re.sub(r"\x1b\[[\d;]*m", "", text).strip(": ")[:2000] for text in errors):
            if _SHORTAGE.match(cause):
                raise OSError(f"{cause} in {place}")
            raise GateError(f"{place}: {cause}")

    def clear_output(self, outs: list[NotebookNode], msg: Any, cell_index: int) -> None:
        """Clear the outputs of a cell, unless one of them reports an error."""
        if not any("ename" in output for output in outs):
            super().clear_output(outs, msg, cell_index)

    def kill(self) -> None:
        """End the kernel from another thread, if one is running."""
        with suppress(AttributeError):
            run_sync(self.km.provisioner.kill)()  # type: ignore[union-attr]
