"""How the kernels that run the book's pages are started."""

from jupyter_client.manager import KernelManager


def encrypt_kernels() -> None:
    """Have every kernel that this process starts encrypt its messages, if it knows how.

    MyST-NB and nbval make their own kernel managers and take no settings, so we set the default.
    """
    KernelManager.transport_encryption.default_value = "auto"
