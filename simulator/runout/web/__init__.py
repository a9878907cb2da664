"""The live what-if page. It uses only the names that `runout` exports."""
