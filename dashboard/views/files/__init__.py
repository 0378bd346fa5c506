"""Opening, saving, recovering, importing and exporting studies."""

from .menu import Files
from .transfer import transfer_buttons

__all__ = ["Files", "transfer_buttons"]
