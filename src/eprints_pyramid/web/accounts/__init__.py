"""Registration, signing in, and a user's own profile, account and subscriptions."""
