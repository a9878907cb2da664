"""The example lines and studies."""
