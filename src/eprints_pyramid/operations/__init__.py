"""Every change to stored content. There is one module for each kind of thing that changes."""
