import subprocess

import pytest

from neurolib.publishing._repository import Repository, find_repository

URL = "https://github.com/example/book"


@pytest.fixture
def clone(tmp_path, monkeypatch):
    for name in ("GITHUB_REPOSITORY", "GITHUB_SERVER_URL", "GITHUB_SHA", "CI_PROJECT_URL"):
        monkeypatch.delenv(name, raising=False)

    def with_remote(address):
        subprocess.run(["git", "init", "-q", "-b", "trunk", tmp_path], check=True)
        subprocess.run(["git", "-C", tmp_path, "remote", "add", "origin", address], check=True)
        return tmp_path

    return with_remote


@pytest.mark.parametrize(
    "remote",
    [
        f"{URL}.git",
        f"{URL}/",
        "git@github.com:example/book.git",
        "ssh://git@github.com:22/example/book",
        "https://user:password@github.com/example/book.git",
    ],
)
def test_any_form_of_remote_gives_the_public_address(clone, remote):
    assert find_repository(clone(remote)) == Repository(URL, "trunk")


@pytest.mark.parametrize("remote", ["/srv/book.git", "../book", "https://example.org/a/b.git"])
def test_no_address_is_invented(clone, remote):
    assert find_repository(clone(remote)) is None


def test_a_repository_around_an_installed_copy_is_not_the_books(clone):
    (installed := clone(URL) / "site-packages").mkdir()
    assert find_repository(installed) is None


def test_the_flag_comes_before_ci_and_ci_before_the_remote(clone, monkeypatch):
    root = clone("https://gitlab.com/example/old")
    monkeypatch.setenv("GITHUB_REPOSITORY", "example/book")
    monkeypatch.setenv("GITHUB_SHA", "abc123")
    assert find_repository(root) == Repository(URL, "abc123")
    assert find_repository(root, f"{URL}2") == Repository(f"{URL}2", "trunk")
