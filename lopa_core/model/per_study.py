"""What other layers keep for each study, without the model knowing of it."""

from typing import Self

from .study import Study


class PerStudy:
    """Something that a study has one of, such as its history. A copy of the study starts without it."""

    def __init__(self, study: Study) -> None:
        raise NotImplementedError

    @classmethod
    def of(cls, study: Study) -> Self:
        """The study's own, which starts when it is first asked for."""
        key = f"_{cls.__name__}"
        if key not in vars(study):
            vars(study)[key] = cls(study)
        own: Self = vars(study)[key]
        return own
