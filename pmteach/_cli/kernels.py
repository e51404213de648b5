"""Kernels that run the Python in which pmteach is installed."""

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import MappingKernelManager


class OwnPythonOnly(KernelSpecManager):
    """Ignore registered kernels: a user's "python3" may be a Python without pmteach.

    With nowhere to search, Jupyter offers its built-in kernel, which runs `sys.executable`.
    """

    def _kernel_dirs_default(self) -> list[str]:
        return []


def kernel_options() -> dict[str, str]:
    """Return the settings of Jupyter's MappingKernelManager."""
    options = {"default_kernel_name": "python3"}
    # Where Jupyter can encrypt a kernel's traffic, it warns at every start unless it does.
    if hasattr(MappingKernelManager, "transport_encryption"):
        options["transport_encryption"] = "auto"
    return options
