"""What to change where a check fails."""

from pitcheck_core.model.results import CheckResult

from . import Text, find_entry


def remedy(check: str, text: Text) -> str:
    """One sentence of advice for this check or else for its family; empty where there is none."""
    keys = (f"remedy.{check}", f"remedy.{check.partition('_')[0]}")
    return next((text(key) for key in keys if find_entry(key)), "")


def remedy_after_reason(check: CheckResult, text: Text) -> str:
    """The remedy of a failure, unless its reason already gives the first step. English decides for both languages."""
    if check.verdict != "fail":
        return ""
    english = Text("en")
    first_step = remedy(check.id, english).partition(",")[0].lower()
    return "" if check.reason and first_step in english(check.reason).lower() else remedy(check.id, text)
