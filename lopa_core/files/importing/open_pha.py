"""Kenexis Open-PHA studies (.opha), in both tree orders and both LOPA modes."""

import html
import json
import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from ... import limits
from ...errors import MOST_PROBLEMS, LopaError
from ...findings import Remark
from ...model import Study
from ...values import Value
from ...values.notation import Kind, parse
from ..tabular.grid import tidy
from .assembly import assemble
from .cells import Numbers, power_of_ten
from .drafts import CauseDraft, LayerDraft, OutcomeDraft, ScenarioDraft, Stated, Term, refuse_many_layers
from .vocabulary import kind_of, plain

Record = dict[str, Any]
_RECEPTORS = ("Safety", "Environment", "Asset", "Community", "Reputation")
_OTHER_WORKSHEETS = ("Check_Lists_Children", "Scais_Children")


def read_open_pha(text: str, name: str) -> Study:
    limits.refuse_above(text.count("{") + text.count("["), limits.ENTRIES, name, "records and lists")
    try:
        data = json.loads(text, parse_float=str, parse_int=str)
    except json.JSONDecodeError as error:
        raise LopaError(
            f"{name}, line {error.lineno}, character {error.colno}: this is not an Open-PHA file that can be "
            "read. It is damaged or encrypted. Save it again from Open-PHA, without a password."
        ) from None
    except RecursionError:
        raise LopaError(f"{name}: this is past the limit of {limits.NESTING} levels of nesting.") from None
    if not isinstance(data, dict) or not isinstance(data.get("Settings"), dict):
        raise LopaError(f"{name}: this is not an Open-PHA study: it has no 'Settings'.")
    if _true(data["Settings"], "Encrypt"):
        raise LopaError(f"{name}: this study is encrypted. Save it from Open-PHA without a password.")
    reader = _Reader(data, name)
    if problems := list(dict.fromkeys(reader.problems))[:MOST_PROBLEMS]:
        raise LopaError("\n".join(f"{name}: {problem}" for problem in problems))
    title = _text(_record(data, "Overview"), "Study_Name") or PurePath(name).stem
    return assemble(title, name, reader.scenarios, reader.remarks)


def _record(record: Record, key: str) -> Record:
    return found if isinstance(found := record.get(key), dict) else {}


def _text(record: Record, key: str) -> str:
    found = record.get(key)
    if found is None or found in ("null", "empty"):
        return ""
    text = re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), str(found))
    return tidy(text.encode(errors="replace").decode())


def _true(record: Record, key: str) -> bool:
    return _text(record, key).lower() == "true"


def _hidden_columns(tree: Record, depth: int = 0) -> Iterator[str]:
    for key, shown in tree.items():
        if isinstance(shown, dict) and key not in _OTHER_WORKSHEETS and depth < limits.NESTING:
            yield from _hidden_columns(shown, depth + 1)
        elif shown in (False, "false"):
            yield key


class _Reader:
    def __init__(self, data: Record, name: str) -> None:
        self.name, settings = name, data["Settings"]
        self.scenarios: list[ScenarioDraft] = []
        self.remarks: list[Remark] = []
        self.problems: list[str] = []
        self.hidden = set(_hidden_columns(_record(settings, "Column_Visibility")))
        self.implicit = self._mode(settings, "Lopa_Mode", "Explicit", "Implicit")
        self.turned = self._mode(settings, "Analysis_Mode", "CauseConsequence", "ConsequenceCause")
        self.safeguards = self._by_id(data, "Safeguards")
        self.recommendations = self._by_id(data, "Lopa_Recommendations")
        self.comments = self._by_id(data, "Lopa_Comments")
        self.severities = self._by_id(_record(data, "Risk_Criteria"), "Severities")
        self.likelihoods = self._by_id(_record(data, "Risk_Criteria"), "Likelihoods")
        self._walk(data)

    def _mode(self, settings: Record, key: str, usual: str, other: str) -> bool:
        if (mode := _text(settings, key)) not in ("", usual, other):
            self.problems.append(
                f"Settings > {key}: '{mode[:40]}' is not known. Expected {usual} or {other}."
            )
        return mode == other

    def _records(self, record: Record, key: str) -> list[Record]:
        found = record.get(key) or []
        if not isinstance(found, list) or not all(isinstance(entry, dict) for entry in found):
            self.problems.append(f"'{key}' is not a list of records. Save the study again from Open-PHA.")
            return []
        return found

    def _real(self, record: Record, key: str) -> list[Record]:
        return [entry for entry in self._records(record, key) if entry.get("ID") != "empty"]

    def _by_id(self, record: Record, key: str) -> dict[str, Record]:
        return {_text(entry, "ID"): entry for entry in self._real(record, key)}

    def _below(self, record: Record, key: str, number: str) -> Iterator[tuple[str, Record]]:
        """Rows with the numbers that Open-PHA shows. A placeholder row can hold real ones."""
        for position, entry in enumerate(self._records(record, key), 1):
            own = f"{number}.{position}".lstrip(".")
            if _true(entry, "Disabled"):
                self.remarks.append(
                    Remark("row-left-out", f"{key} {own} is disabled, and was left out.", False)
                )
            else:
                yield own, entry

    def _walk(self, data: Record) -> None:
        outer, inner = ("Consequences", "Causes") if self.turned else ("Causes", "Consequences")
        consequences = 0
        for node_number, node in self._below(data, "Nodes", ""):
            for deviation_number, deviation in self._below(node, "Deviations", node_number):
                notes = [
                    f"Node: {_text(node, 'Node_Description')}",
                    f"Deviation: {_text(deviation, 'Deviation')}",
                ]
                notes = [note for note in notes if not note.endswith(": ")]
                if self._real(deviation, inner):
                    self.problems.append(
                        f"deviation {deviation_number}: its tree does not fit the Analysis_Mode."
                    )
                for number, upper in self._below(deviation, outer, deviation_number):
                    lower = [row for row in self._below(upper, inner, number) if row[1].get("ID") != "empty"]
                    found = (
                        [(number, upper, lower)]
                        if self.turned
                        else [(n, c, [(number, upper)]) for n, c in lower]
                    )
                    for key, consequence, causes in found:
                        consequences += consequence.get("ID") != "empty"
                        if _true(consequence, "Lopa_Required"):
                            self._scenario(key, consequence, causes, notes)
        if (skipped := consequences - len(self.scenarios)) > 0:
            message = f"Left out as not marked 'LOPA required': {skipped:,} of {consequences:,} consequences."
            self.remarks.append(Remark("row-left-out", message, not self.scenarios))
        elif not self.scenarios:
            self.remarks.append(Remark("row-left-out", "This Open-PHA study has no consequences yet."))

    def _scenario(self, key: str, record: Record, causes: list[tuple[str, Record]], notes: list[str]) -> None:
        limits.refuse_above(len(self.scenarios) + 1, limits.SCENARIOS, self.name, "scenarios")
        draft = ScenarioDraft(key, _text(record, "Consequence"), f"consequence {key}", notes=list(notes))
        self.scenarios.append(draft)
        comments = self._linked(record, "Lopa_Comment_IDs", self.comments, draft)
        draft.notes += filter(None, (_text(comment, "Lopa_Comment") for comment in comments))
        receptors = [r for r in _RECEPTORS if self._is_rated(record, r)] if self.turned else []
        modifiers: dict[str, Term] = {}
        draft.outcomes = []
        for receptor in receptors or ["Safety" if self.turned else ""]:
            suffix, prefix = (f"_{receptor}", f"CM_{receptor[0]}") if receptor else ("", "CM")
            own = self._factors(record, f"Conditional_Modifiers{suffix}", prefix, draft)
            draft.outcomes.append(self._outcome(record, receptor, tuple(own), draft))
            modifiers |= own
        proposed = list(self._proposals(record, draft))
        for number, cause in causes:
            where = f"cause {number}"
            draft.causes.append(
                CauseDraft(
                    _text(cause, "Cause"),
                    Term("", self._frequency(cause, where), where),
                    enabling=self._factors(cause, "Enabling_Events", "EE", draft),
                    layers=[*self._layers(cause if self.turned else record, draft), *proposed],
                    modifiers=modifiers,
                )
            )
            refuse_many_layers(draft.causes[-1], self.name)

    def _is_rated(self, record: Record, receptor: str) -> bool:
        return bool(_text(record, f"{receptor}_Severity_ID") or _text(record, f"Tmel_{receptor}"))

    def _outcome(
        self, record: Record, receptor: str, modifiers: tuple[str, ...], draft: ScenarioDraft
    ) -> OutcomeDraft:
        suffix = f"_{receptor}" if receptor else ""
        severity = self.severities.get(_text(record, f"{receptor or 'Consequence'}_Severity_ID"), {})
        own = not self.implicit or not _text(severity, "RM_Tmel")
        tolerable = self._value(record, f"Tmel{suffix}", "frequency", draft.where) if own else None
        outcome = OutcomeDraft(
            receptor,
            ": ".join(
                filter(
                    None,
                    [
                        _text(severity, "Severity_Type"),
                        _text(severity, "RM_Description") or _text(severity, "Code"),
                    ],
                )
            ),
            tolerable or self._value(severity, "RM_Tmel", "frequency", "the risk criteria"),
            where=draft.where if tolerable else "the risk criteria",
            modifiers=modifiers if receptor else None,
        )
        for role, key in () if self.implicit else (("stated-frequency", "Mel"), ("stated-rrf", "Rrf")):
            text = _text(record, key + suffix)
            if re.fullmatch(r"\d{0,15}\.?\d{1,20}([eE][-+]?\d{1,2})?", text) and float(
                text
            ):  # 0: not worked out
                outcome.stated.append(Stated(role, text, float(text), f"{draft.where}, {key}{suffix}"))
        return outcome

    def _frequency(self, cause: Record, where: str) -> Value | None:
        if self.implicit:
            return self._value(
                self.likelihoods.get(_text(cause, "Likelihood_ID"), {}), "Frequency", "frequency", where
            )
        return self._value(cause, "Frequency", "frequency", where)

    def _value(self, record: Record, key: str, kind: Kind, where: str) -> Value | None:
        try:
            if not (text := _text(record, key)):
                return None
            if key.endswith("Credit"):
                return power_of_ten(parse(text, "number", ".").point, kind)
            return Numbers(comma_separated=True).value(text, kind)
        except LopaError as error:
            self.problems.append(f"{where}, {key}: {error}")
            return None

    def _counts(self, what: str, columns: tuple[str, str], draft: ScenarioDraft) -> bool:
        if hidden := [column for column in columns if column in self.hidden]:
            message = f"'{what}' is left out, as in Open-PHA, because the column {hidden[0]} is hidden there."
            draft.remark("hidden-factor", draft.where, message)
        return not hidden

    def _factors(self, record: Record, key: str, prefix: str, draft: ScenarioDraft) -> dict[str, Term]:
        column, terms = f"{prefix}_{'Credit' if self.implicit else 'Probability'}", {}
        for position, entry in enumerate(self._real(record, key)):
            name = _text(entry, f"{prefix}_Description")
            label = name or ("Enabling event" if prefix == "EE" else "Conditional modifier")
            if not _text(entry, column):
                if name:
                    draft.remark(
                        "value-missing", draft.where, f"'{name}' has no {column}, so it does not count."
                    )
            elif self._counts(label, (key, column), draft):
                value = self._value(entry, column, "probability", f"{draft.where}, '{label}'")
                terms[f"{prefix} {position}"] = Term(label, value, draft.where)
        return terms

    def _linked(
        self, record: Record, key: str, library: dict[str, Record], draft: ScenarioDraft
    ) -> Iterator[Record]:
        for link in dict.fromkeys(filter(None, (_text(entry, "ID") for entry in self._real(record, key)))):
            if link in library:
                yield library[link]
            else:
                draft.remark(
                    "value-missing", draft.where, f"{key} names '{link}', which the file does not hold."
                )

    def _layers(self, record: Record, draft: ScenarioDraft) -> Iterator[LayerDraft]:
        column = "Ipl_Credit" if self.implicit else "Pfd"
        for entry in self._linked(record, "Safeguard_IDs", self.safeguards, draft):
            tag = _text(entry, "Ipl_Tag")
            name = _text(entry, "Safeguard") or tag or "Safeguard"
            if not _true(entry, "Is_Ipl"):
                draft.notes.append(f"Safeguard that is no IPL: {name}")
                continue
            where = f"safeguard '{name[:80]}'"
            value = self._value(entry, column, "pfd", where)
            if _true(entry, "Disabled"):
                draft.remark(
                    "row-left-out", draft.where, f"'{name}' is disabled, so it gets no credit.", warning=False
                )
            elif value is None:
                draft.remark("value-missing", draft.where, f"'{name}' has no {column}, so it gets no credit.")
            counts = (
                value
                and not _true(entry, "Disabled")
                and self._counts(name, ("Safeguard_IDs", column), draft)
            )
            if interval := _text(entry, "Test_Interval"):
                where += f", tested: {interval}"
            yield LayerDraft(
                name,
                value,
                where,
                tags=(tag,) if re.search(r"\d", plain(tag)) else (),
                kind=kind_of(_text(entry, "Safeguard_Type")) or kind_of(name),
                status="credited" if counts else "rejected",
                identity=f"safeguard {_text(entry, 'ID')}",
            )

    def _proposals(self, record: Record, draft: ScenarioDraft) -> Iterator[LayerDraft]:
        """A recommendation with a PFD is a proposed layer. Open-PHA counts it, though it is not built."""
        column = f"Lopa_Recommendation_{'Ipl_Credit' if self.implicit else 'Pfd'}"
        for entry in self._linked(record, "Lopa_Recommendation_IDs", self.recommendations, draft):
            name = _text(entry, "Lopa_Recommendation") or "Recommendation"
            where = f"recommendation '{name[:80]}'"
            if value := self._value(entry, column, "pfd", where):
                if self.hidden.isdisjoint(("Lopa_Recommendation_IDs", column)):
                    message = f"Open-PHA credits the {where}. Here it is proposed, and does not count yet."
                    draft.remark("recommendation-proposed", draft.where, message)
                yield LayerDraft(
                    name, value, where, status="proposed", identity=f"proposal {_text(entry, 'ID')}"
                )
            else:
                draft.notes.append(f"Recommendation: {name}")
