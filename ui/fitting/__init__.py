"""From a plain request to a judged fit. Start at `request.py`."""
