"""The site. A page is read, checked by the gate, executed, rendered, exported and published."""
