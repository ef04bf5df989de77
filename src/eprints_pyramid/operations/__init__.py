"""Every change to stored content, a module for each noun."""
