from files.tabular.test_html_tables import EXCEL

COPY = """(kinds) => navigator.clipboard.write([new ClipboardItem(
    Object.fromEntries(Object.entries(kinds).map(([type, text]) => [type, new Blob([text], {type})])))])"""
TEXT = "Scenario\tCause\tFrequency\tTrip PFD\tTarget\r\nT-1\tValve sticks\t0.3\t0.1\t1e-4\r\n"


def test_pasted_cells_go_into_the_import_preview(visit):
    user = visit(view="scenario")
    user.context.grant_permissions(["clipboard-read", "clipboard-write"])

    def paste(kinds):
        user.page.evaluate(COPY, kinds)
        user.page.keyboard.press("ControlOrMeta+v")

    user.click("File").click("Paste a table…").sees("Copy cells in Excel", "dialog")
    paste({"text/plain": " "})
    user.sees("The clipboard holds no table", "dialog")
    paste({"text/plain": TEXT})
    user.sees("0.03 /yr", "dialog").click("Cancel").click("File").click("Paste a table…")
    user.sees("Copy cells in Excel", "dialog")
    paste({"text/plain": TEXT, "text/html": EXCEL.replace("<td>Old</td>", "")})
    user.sees("2×10⁻⁴ /yr", "dialog").click("Open as a study").sees("2×10⁻⁴ /yr", ".verdict .frequency")
