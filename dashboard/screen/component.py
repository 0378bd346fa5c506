"""What the screen and the value input share: a Panel component whose HTML is patched in place."""

import json
from hashlib import sha256
from pathlib import Path
from typing import Any

import param
from bokeh.document import Document
from panel.custom import JSComponent

SCRIPTS, STYLES = Path(__file__).with_name("scripts"), Path(__file__).with_name("styles")


def joined(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


class Component(JSComponent):
    """Python sends frames. The page sends ``{key, value, id}``, and the next frame answers that id."""

    frame = param.String(doc="What is shown, as JSON. It is internal.")

    _render_policy = "manual"

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)  # type: ignore[no-untyped-call]
        self._serial = 0

    def _send_frame(self, **content: object) -> None:
        """Frames are numbered, so that a page can say which one it has."""
        self._serial += 1
        self.frame = json.dumps({**content, "serial": self._serial}, allow_nan=False)

    def _get_properties(self, doc: Document | None) -> dict[str, Any]:
        properties = super()._get_properties(doc)
        # Our scripts are plain JavaScript. Unless they are called a bundle, each instance compiles them.
        properties["bundle"] = sha256(properties["esm"].encode()).hexdigest()
        if doc is None or doc.session_context is None:
            properties["tags"] = [*properties.get("tags", []), "stored"]
        return properties

    @classmethod
    def _patch_datamodel_ref(cls, props: Any, ref: str) -> None:
        """Panel would search every figure for data models on each frame, a third of a slider's time."""
        mark = f"__ref:{ref}"
        if mark not in props.tags:
            props.tags.append(mark)
