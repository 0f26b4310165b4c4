"""The public address of the book's repository, which launch buttons need."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError

# Binder builds from these two hosts. A user name or token before the host is never kept.
_ADDRESS = re.compile(
    r"(?:(?:https?|ssh|git)://)?(?:[^/]*@)?(?:www\.)?(?P<host>github\.com|gitlab\.com)(?::\d+(?=/))?"
    r"[:/](?P<path>[\w.-]+/[\w.-]+?)(?:\.git)?/?",
    re.ASCII | re.IGNORECASE,
)


@dataclass(frozen=True)
class Repository:
    url: str
    branch: str


def find_repository(root: Path, given: str | None = None) -> Repository | None:
    """From the flag, else the CI environment, else the git remote. None if none of them knows."""
    env = os.environ
    if given is not None:
        if url := _public_url(given):
            return Repository(url, _branch(root))
        raise InputError(
            "--repository takes an address like https://github.com/OWNER/NAME, "
            "on github.com or gitlab.com."
        )
    github = f"{env.get('GITHUB_SERVER_URL', 'https://github.com')}/{env.get('GITHUB_REPOSITORY')}"
    if url := _public_url(github):
        return Repository(url, env.get("GITHUB_SHA") or _branch(root))
    if url := _public_url(env.get("CI_PROJECT_URL", "")):
        return Repository(url, env.get("CI_COMMIT_SHA") or _branch(root))
    url = _public_url(_git(root, "remote", "get-url", "origin"))
    return Repository(url, _branch(root)) if url else None


def _public_url(address: str) -> str | None:
    match = _ADDRESS.fullmatch(address.strip())
    return match and f"https://{match['host'].lower()}/{match['path']}"


def _branch(root: Path) -> str:
    return _git(root, "branch", "--show-current") or "HEAD"


def _git(root: Path, *arguments: str) -> str:
    # An installed copy of the book may lie inside a repository that has nothing to do with it.
    if not (root / ".git").exists():
        return ""
    try:
        command = ["git", "-C", str(root), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return ""
