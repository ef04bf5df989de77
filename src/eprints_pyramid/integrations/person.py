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
    def from_values(cls, values: Mapping[str, str]) -> "Person":
        others = dict(values)
        return cls(
            username=others.pop("username", ""),
            email=others.pop("email", ""),
            given=others.pop("given", ""),
            family=others.pop("family", ""),
            others=others,
        )
