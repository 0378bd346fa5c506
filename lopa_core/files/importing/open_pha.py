"""Kenexis Open-PHA studies (.opha), in both tree orders and both LOPA modes."""

import json
import re
from collections.abc import Iterator
from pathlib import PurePath

from ... import limits
from ...errors import MOST_PROBLEMS, LopaError
from ...findings import Remark
from ...values import Value
from ...values.notation import Kind, parse
from .assembly import assemble
from .audit import agreement
from .cells import Numbers, power_of_ten
from .doubts import Answers, Doubt, ask
from .drafts import CauseDraft, LayerDraft, OutcomeDraft, ScenarioDraft, Stated, Term, refuse_many_layers
from .mapping import ImportMapping
from .open_pha_record import Record, action_of, heading_of, is_true, part_of, text_of
from .preview import Preview
from .questions import in_order, yes_or_no
from .record import severity_level
from .vocabulary import kind_of, plain

_RECEPTORS = ("Safety", "Environment", "Asset", "Community", "Reputation")
_OTHER_WORKSHEETS = ("Check_Lists_Children", "Scais_Children")


_CHECKS = {
    check: Doubt(
        f"IPL that is not {check.lower()}",
        f"It is marked as an IPL, and as not {check.lower()}. Does it count?",
    )
    for check in ("Independent", "Effective", "Auditable")
}
_AS_THE_APPLICATION = {doubt.key: "yes" for doubt in _CHECKS.values()}


def read_open_pha(text: str, name: str, mapping: ImportMapping) -> Preview:
    """The study in an Open-PHA file, with its questions. Raises `LopaError` with every fault."""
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
    if is_true(data["Settings"], "Encrypt"):
        raise LopaError(f"{name}: this study is encrypted. Save it from Open-PHA without a password.")
    reader = _Reader(data, name, mapping.answers)
    if problems := list(dict.fromkeys(reader.problems))[:MOST_PROBLEMS]:
        raise LopaError("\n".join(f"{name}: {problem}" for problem in problems))
    study = assemble(heading_of(data, PurePath(name).stem), name, reader.scenarios, reader.remarks)
    return Preview(
        study,
        mapping=mapping,
        find_questions=lambda: in_order(yes_or_no(reader.scenarios, mapping, reader.reread)),
    )


def _hidden_columns(tree: Record, depth: int = 0) -> Iterator[str]:
    for key, shown in tree.items():
        if isinstance(shown, dict) and key not in _OTHER_WORKSHEETS and depth < limits.NESTING:
            yield from _hidden_columns(shown, depth + 1)
        elif shown in (False, "false"):
            yield key


class _Reader:
    def __init__(self, data: Record, name: str, answers: Answers) -> None:
        self.name, settings = name, data["Settings"]
        self.answers, self.counts_hidden = answers, False
        self._sources: dict[str, tuple[Record, list[tuple[str, Record]], dict[str, str]]] = {}
        self.scenarios: list[ScenarioDraft] = []
        self.remarks: list[Remark] = []
        self.problems: list[str] = []
        self.hidden = set(_hidden_columns(part_of(settings, "Column_Visibility")))
        self.implicit = self._mode(settings, "Lopa_Mode", "Explicit", "Implicit")
        self.turned = self._mode(settings, "Analysis_Mode", "CauseConsequence", "ConsequenceCause")
        self.safeguards = self._by_id(data, "Safeguards")
        self.recommendations = self._by_id(data, "Lopa_Recommendations")
        self.hazop_recommendations = self._by_id(data, "Pha_Recommendations")
        self.drawings = self._by_id(data, "Drawings")
        self.comments = self._by_id(data, "Lopa_Comments")
        self.severities = self._by_id(part_of(data, "Risk_Criteria"), "Severities")
        self.likelihoods = self._by_id(part_of(data, "Risk_Criteria"), "Likelihoods")
        self._walk(data, answers)

    def _mode(self, settings: Record, key: str, usual: str, other: str) -> bool:
        if (mode := text_of(settings, key)) not in ("", usual, other):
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
        return {text_of(entry, "ID"): entry for entry in self._real(record, key)}

    def _below(self, record: Record, key: str, number: str) -> Iterator[tuple[str, Record]]:
        """Rows with the numbers that Open-PHA shows. A placeholder row can hold real ones."""
        for position, entry in enumerate(self._records(record, key), 1):
            own = f"{number}.{position}".lstrip(".")
            if is_true(entry, "Disabled"):
                self.remarks.append(
                    Remark("row-left-out", f"{key} {own} is disabled, and was left out.", False)
                )
            else:
                yield own, entry

    def _walk(self, data: Record, answers: Answers) -> None:
        outer, inner = ("Consequences", "Causes") if self.turned else ("Causes", "Consequences")
        consequences = 0
        for node_number, node in self._below(data, "Nodes", ""):
            for deviation_number, deviation in self._below(node, "Deviations", node_number):
                drawings = (
                    self.drawings.get(text_of(link, "ID"), {}) for link in self._real(node, "Drawing_IDs")
                )
                hazop = {
                    "node": text_of(node, "Node_Description"),
                    "deviation": text_of(deviation, "Deviation"),
                    "drawing": ", ".join(filter(None, (text_of(each, "Drawing") for each in drawings))),
                }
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
                        if is_true(consequence, "Lopa_Required"):
                            self._sources[key] = (consequence, causes, hazop)
                            limits.refuse_above(len(self._sources), limits.SCENARIOS, self.name, "scenarios")
                            self.scenarios.append(self._settled(key, answers))
        if (skipped := consequences - len(self.scenarios)) > 0:
            message = f"Left out as not marked 'LOPA required': {skipped:,} of {consequences:,} consequences."
            self.remarks.append(Remark("row-left-out", message, not self.scenarios))
        elif not self.scenarios:
            self.remarks.append(Remark("row-left-out", "This Open-PHA study has no consequences yet."))

    def reread(self, answers: Answers, drafts: list[ScenarioDraft]) -> list[ScenarioDraft]:
        return [self._settled(draft.id, answers) for draft in drafts]

    def _settled(self, key: str, answers: Answers) -> ScenarioDraft:
        """A scenario. Its hidden factors count if the file's own MEL holds them, and only then."""
        draft = self._scenario(key, answers, counts_hidden=False)
        if not any(remark.code == "hidden-factor" for remark in draft.remarks):
            return draft
        fits = [self._fits_its_mel(key, counts_hidden=counts) for counts in (False, True)]
        if fits == [False, True]:
            draft = self._scenario(key, answers, counts_hidden=True)
            message = "factors in hidden columns count, because the file's own MEL holds them."
            draft.remark("hidden-factor", draft.where, message, warning=False)
        return draft

    def _fits_its_mel(self, key: str, *, counts_hidden: bool) -> bool:
        draft = self._scenario(key, _AS_THE_APPLICATION, counts_hidden=counts_hidden)
        for outcome in draft.outcomes:
            outcome.stated = [stated for stated in outcome.stated if stated.role == "stated-frequency"]
        return agreement([draft]) == (len(draft.outcomes), 0)

    def _scenario(self, key: str, answers: Answers, *, counts_hidden: bool) -> ScenarioDraft:
        record, causes, hazop = self._sources[key]
        self.answers, self.counts_hidden = answers, counts_hidden
        draft = ScenarioDraft(key, text_of(record, "Consequence"), f"consequence {key}", hazop=hazop)
        for prefix, library in (("Pha", self.hazop_recommendations), ("Lopa", self.recommendations)):
            links = (text_of(link, "ID") for link in self._real(record, f"{prefix}_Recommendation_IDs"))
            draft.actions += filter(None, (action_of(library.get(link, {}), prefix) for link in links))
        comments = self._linked(record, "Lopa_Comment_IDs", self.comments, draft)
        draft.notes += filter(None, (text_of(comment, "Lopa_Comment") for comment in comments))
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
                    text_of(cause, "Cause"),
                    Term("", self._frequency(cause, where), where),
                    enabling=self._factors(cause, "Enabling_Events", "EE", draft),
                    layers=[*self._layers(cause if self.turned else record, draft), *proposed],
                    modifiers=modifiers,
                )
            )
            refuse_many_layers(draft.causes[-1], self.name)
        return draft

    def _is_rated(self, record: Record, receptor: str) -> bool:
        return bool(text_of(record, f"{receptor}_Severity_ID") or text_of(record, f"Tmel_{receptor}"))

    def _outcome(
        self, record: Record, receptor: str, modifiers: tuple[str, ...], draft: ScenarioDraft
    ) -> OutcomeDraft:
        suffix = f"_{receptor}" if receptor else ""
        severity = self.severities.get(text_of(record, f"{receptor or 'Consequence'}_Severity_ID"), {})
        own = not self.implicit or not text_of(severity, "RM_Tmel")
        tolerable = self._value(record, f"Tmel{suffix}", "frequency", draft.where) if own else None
        outcome = OutcomeDraft(
            receptor,
            ": ".join(
                filter(
                    None,
                    [
                        text_of(severity, "Severity_Type"),
                        text_of(severity, "RM_Description") or text_of(severity, "Code"),
                    ],
                )
            ),
            tolerable or self._value(severity, "RM_Tmel", "frequency", "the risk criteria"),
            where=draft.where if tolerable else "the risk criteria",
            modifiers=modifiers if receptor else None,
            receptor=receptor or text_of(severity, "Severity_Type"),
            level=severity_level(text_of(severity, "Code")),
        )
        for role, key in () if self.implicit else (("stated-frequency", "Mel"), ("stated-rrf", "Rrf")):
            text = text_of(record, key + suffix)
            if re.fullmatch(r"\d{0,15}\.?\d{1,20}([eE][-+]?\d{1,2})?", text) and float(
                text
            ):  # 0: not worked out
                outcome.stated.append(Stated(role, text, float(text), f"{draft.where}, {key}{suffix}"))
        return outcome

    def _frequency(self, cause: Record, where: str) -> Value | None:
        if self.implicit:
            return self._value(
                self.likelihoods.get(text_of(cause, "Likelihood_ID"), {}), "Frequency", "frequency", where
            )
        return self._value(cause, "Frequency", "frequency", where)

    def _value(self, record: Record, key: str, kind: Kind, where: str) -> Value | None:
        try:
            if not (text := text_of(record, key)):
                return None
            if key.endswith("Credit"):
                return power_of_ten(parse(text, "number", ".").point, kind)
            return Numbers(comma_separated=True).value(text, kind)
        except LopaError as error:
            self.problems.append(f"{where}, {key}: {error}")
            return None

    def _counts(self, what: str, columns: tuple[str, str], draft: ScenarioDraft) -> bool:
        hidden = [column for column in columns if column in self.hidden]
        if not hidden or self.counts_hidden:
            return True
        question = f"Open-PHA hides the column {hidden[0]}, and no MEL in the file holds it. Does it count?"
        doubt = Doubt(f"hidden {hidden[0]}", question, "It counts", "Leave it out", "hidden-factor")
        return ask(doubt, draft.where, what, self.answers, draft.remarks)

    def _factors(self, record: Record, key: str, prefix: str, draft: ScenarioDraft) -> dict[str, Term]:
        column, terms = f"{prefix}_{'Credit' if self.implicit else 'Probability'}", {}
        for position, entry in enumerate(self._real(record, key)):
            name = text_of(entry, f"{prefix}_Description")
            label = name or ("Enabling event" if prefix == "EE" else "Conditional modifier")
            if not text_of(entry, column):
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
        for link in dict.fromkeys(filter(None, (text_of(entry, "ID") for entry in self._real(record, key)))):
            if link in library:
                yield library[link]
            else:
                draft.remark(
                    "value-missing", draft.where, f"{key} names '{link}', which the file does not hold."
                )

    def _layers(self, record: Record, draft: ScenarioDraft) -> Iterator[LayerDraft]:
        column = "Ipl_Credit" if self.implicit else "Pfd"
        for entry in self._linked(record, "Safeguard_IDs", self.safeguards, draft):
            tag = text_of(entry, "Ipl_Tag")
            name = text_of(entry, "Safeguard") or tag or "Safeguard"
            if not is_true(entry, "Is_Ipl"):
                draft.notes.append(f"Safeguard that is no IPL: {name}")
                continue
            where = f"safeguard '{name[:80]}'"
            value = self._value(entry, column, "pfd", where)
            if is_true(entry, "Disabled"):
                draft.remark(
                    "row-left-out", draft.where, f"'{name}' is disabled, so it gets no credit.", warning=False
                )
            elif value is None:
                draft.remark("value-missing", draft.where, f"'{name}' has no {column}, so it gets no credit.")
            counts = (
                value
                and not is_true(entry, "Disabled")
                and self._counts(name, ("Safeguard_IDs", column), draft)
                and self._passes_checks(entry, name, draft)
            )
            if interval := text_of(entry, "Test_Interval"):
                where += f", tested: {interval}"
            yield LayerDraft(
                name,
                value,
                where,
                tags=(tag,) if re.search(r"\d", plain(tag)) else (),
                kind=kind_of(text_of(entry, "Safeguard_Type")) or kind_of(name),
                status="credited" if counts else "rejected",
                identity=f"safeguard {text_of(entry, 'ID')}",
            )

    def _passes_checks(self, safeguard: Record, name: str, draft: ScenarioDraft) -> bool:
        failed = [
            doubt
            for check, doubt in _CHECKS.items()
            if text_of(safeguard, f"Safeguard_{check}").lower() == "false"
        ]
        answers = [ask(doubt, draft.where, name, self.answers, draft.remarks) for doubt in failed]
        return all(answers)

    def _proposals(self, record: Record, draft: ScenarioDraft) -> Iterator[LayerDraft]:
        """A recommendation with a PFD is a proposed layer. Open-PHA counts it, though it is not built."""
        column = f"Lopa_Recommendation_{'Ipl_Credit' if self.implicit else 'Pfd'}"
        for entry in self._linked(record, "Lopa_Recommendation_IDs", self.recommendations, draft):
            name = text_of(entry, "Lopa_Recommendation") or "Recommendation"
            where = f"recommendation '{name[:80]}'"
            if value := self._value(entry, column, "pfd", where):
                if self.hidden.isdisjoint(("Lopa_Recommendation_IDs", column)):
                    message = f"Open-PHA credits the {where}. Here it is proposed, and does not count yet."
                    draft.remark("recommendation-proposed", draft.where, message)
                yield LayerDraft(
                    name, value, where, status="proposed", identity=f"proposal {text_of(entry, 'ID')}"
                )
