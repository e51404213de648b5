"""Kernels that run the Python in which pmteach is installed."""

import sys

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import MappingKernelManager


class OwnPythonOnly(KernelSpecManager):
    """Ignore registered kernels: a user's "python3" may be a Python without pmteach.

    With nowhere to search, Jupyter offers its built-in kernel, which runs `sys.executable`.
    """

    def _kernel_dirs_default(self) -> list[str]:
        return []


class DashboardKernelOnly(OwnPythonOnly):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        spec = super().get_kernel_spec(kernel_name)
        # With -P, no file in the kernel's folder can stand in for a module.
        program = ["-P", "-m", "pmteach._cli.dashboard_kernel"]
        spec.argv = [sys.executable, *program, "-f", "{connection_file}"]
        return spec


def kernel_options() -> dict[str, str]:
    """Return the settings of Jupyter's MappingKernelManager."""
    options = {"default_kernel_name": "python3"}
    # Where Jupyter can encrypt a kernel's traffic, it warns at every start unless it does.
    if hasattr(MappingKernelManager, "transport_encryption"):
        options["transport_encryption"] = "auto"
    return options
