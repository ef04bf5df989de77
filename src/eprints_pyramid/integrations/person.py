"""A person, as a directory, a sign-in provider or a member list describes one."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Person:
    username: str
    email: str = ""
    given: str = ""
    family: str = ""
    #: Values for other user fields, by the field's name.
    others: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, values: Mapping[str, str]) -> "Person":
        own = ("username", "email", "given", "family")
        username, email, given, family = (values.get(name, "") for name in own)
        return cls(
            username, email, given, family, {k: v for k, v in values.items() if k not in own}
        )
