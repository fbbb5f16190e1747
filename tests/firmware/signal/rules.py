"""Ties each named rule of the signal path to a test, and proves that the test needs the rule."""

import importlib
import inspect
import re

import pytest

NAMED = set()


def rule(module, *removals):
    """Makes a check into tests: it must pass as it is, and fail after each removal.

    The check has the rule's name. A removal is a piece of the module's source, and what replaces
    it.
    """

    def make_tests(check):
        NAMED.add(check.__name__.removeprefix("test_"))

        @pytest.mark.parametrize(
            "removal",
            [None, *removals],
            ids=["holds", *(f"fails-without-{n + 1}" for n in range(len(removals)))],
        )
        def test(monkeypatch, removal):
            if not removal:
                check()
                return
            edit(monkeypatch, importlib.import_module(f"handbrake_fw.signal.{module}"), *removal)
            with pytest.raises(AssertionError):
                check()

        return test

    return make_tests


def edit(monkeypatch, module, old, new):
    """Gives the module's functions and methods the code of its edited source."""
    source = inspect.getsource(module)
    assert source.count(old) == 1, f"{module.__name__} has changed: bring this removal up to date"
    edited = {"__name__": module.__name__, "__package__": module.__package__}
    exec(source.replace(old, new), edited)
    for name, thing in vars(module).items():
        if getattr(thing, "__module__", None) != module.__name__:
            continue
        if inspect.isfunction(thing):
            monkeypatch.setattr(thing, "__code__", edited[name].__code__)
        elif inspect.isclass(thing):
            for key, method in inspect.getmembers(thing, inspect.isfunction):
                monkeypatch.setattr(method, "__code__", getattr(edited[name], key).__code__)


def names_in(source):
    """The rules that a file names, as their tests spell them."""
    return {
        re.sub(r"\W", "_", name.replace("'", "")) for name in re.findall(r'Rule "(.+?)"', source)
    }
