"""Every text exists in both languages, with the blanks that the code fills."""

import ast
from collections import Counter
from pathlib import Path
from string import Formatter

import pytest

from pitcheck.text import Text, catalogue, catalogue_names, find_entry
from pitcheck_core.codes import CODES
from pitcheck_core.judging.registry import registry

ROOT = Path(__file__).parents[1]
ENTRIES = [(key, entry) for name in catalogue_names() for key, entry in catalogue(name).items()]


def blanks(template):
    return {name for _, name, _, _ in Formatter().parse("".join(template)) if name}


def calls():
    for file in (*ROOT.glob("core/**/*.py"), *ROOT.glob("plugin/**/*.py")):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            name = isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", None))
            if name in ("Message", "InputError", "text") and node.args and isinstance(node.args[0], ast.Constant):
                yield f"{file.name}:{node.lineno}", name, node.args[0].value, {word.arg for word in node.keywords}


def test_no_key_is_defined_twice():
    assert [key for key, count in Counter(key for key, _ in ENTRIES).items() if count > 1] == []


def test_every_entry_is_found_without_parsing_every_catalogue():
    assert [key for key, entry in ENTRIES if find_entry(key) != entry] == []


def test_both_languages_have_the_same_blanks_and_shape():
    unlike = [k for k, e in ENTRIES if blanks(e["en"]) != blanks(e["zh"]) or type(e["en"]) is not type(e["zh"])]
    assert unlike == []


def test_every_key_in_the_code_has_its_text():
    faults = []
    for where, kind, key, given in calls():
        entry = find_entry(key) if isinstance(key, str) and "." in key else {"en": ""}
        if entry is None:
            faults.append(f"{where}: no text for {key}")
        elif None not in given and blanks(entry["en"]) - given:
            faults.append(f"{where}: {key} lacks {blanks(entry['en']) - given}")
        elif kind == "InputError" and not isinstance(entry["en"], list):
            faults.append(f"{where}: {key} has no remedy")
    assert faults == []


@pytest.mark.parametrize("name", dict.fromkeys(name for code in CODES.values() for name in registry(code).rules))
def test_every_check_has_a_title(name):
    assert Text("zh")(f"check.{name}") != Text("en")(f"check.{name}")
