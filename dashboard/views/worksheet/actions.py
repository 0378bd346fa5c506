"""The table of actions, and the gaps that have none."""

from collections.abc import Callable

from markupsafe import Markup

from lopa_core.model.record import Action

from ...screen.controls import Controls, key_of
from ...screen.markup import Content, tag
from ...state import State
from ..editing.cells import cell, name_cell
from ..editing.menus import item_menu
from ..parts import card
from ..record.gaps import gap_table
from ..record.raising import DATE_HINT, Occasion, action_button, concerns
from .listing import Listing, natural
from .scenarios import text_in


def action_table(ui: Controls, state: State) -> Content:
    study = state.study

    def about(action: Action) -> str:
        return concerns(study, action.scenarios, action.layers)

    def words(action: Action) -> str:
        return " ".join([text_in(action), action.owner, about(action)])

    def row(action: Action) -> Markup:
        menu = item_menu(ui, state, action, movable=not listing.query)
        cells: list[Content] = [
            tag("div.entry", name_cell(ui, state, action), menu),
            cell(ui, state, action, "owner", f"Owner of {action.id}", placeholder="No owner yet"),
            [
                cell(ui, state, action, "due", f"Due date of {action.id}", placeholder=DATE_HINT),
                tag("small.warning", "Overdue") if action.is_overdue else None,
            ],
            cell(ui, state, action, "status", f"Status of {action.id}"),
            about(action) or tag("span.muted", "The whole study"),
        ]
        return tag("tbody", tag("tr", [tag("td", each) for each in cells]), data_key=key_of(*action.place))

    sorts: dict[str, Callable[[Action], object]] = {
        "Action": lambda action: natural(action.label),
        "Owner": lambda action: action.owner.casefold() or None,
        "Due": lambda action: action.due or None,
        "Status": lambda action: (not action.is_open, action.status),
    }
    filters: dict[str, tuple[str, Callable[[Action], bool]]] = {
        "open": ("Still to do", lambda action: action.is_open),
        "overdue": ("Overdue", lambda action: action.is_overdue),
        "unowned": ("With no owner", lambda action: not action.owner),
    }
    listing = Listing(ui, state, "action", study.actions, words, sorts, filters)
    shown, bar = listing.page(action_button(ui, state, "new", Occasion, "+ Add action", "primary"))
    head = [*map(listing.heading, sorts), "Concerns"]
    table = listing.table("Actions", head, [row(action) for action in shown], "ws-actions")
    return [bar, table, card("Gaps with no action", gap_table(ui, state))]
