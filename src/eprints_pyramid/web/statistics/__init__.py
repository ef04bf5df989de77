"""The statistics pages: views, downloads and deposits."""
