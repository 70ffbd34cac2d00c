"""Sphinx's settings for the API reference. It is read from the stubs, so that it has the types."""

project = "Resultant for Python"
extensions = ["autoapi.extension"]
default_role = "code"
autoapi_dirs = ["../python/resultant"]
autoapi_file_patterns = ["*.pyi", "*.py"]
autoapi_options = ["members", "undoc-members", "imported-members", "inherited-members"]
