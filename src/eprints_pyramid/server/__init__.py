"""What ``eprints serve`` puts around the application: waitress, its limits, logs and metrics."""
