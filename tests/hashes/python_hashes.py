"""Prints a hash of each password, at its maker's default cost. Usage: python_hashes.py MAKER METHOD PASSWORD..."""

import sys

from django.conf import settings  # type: ignore[import-untyped]
from django.contrib.auth.hashers import make_password  # type: ignore[import-untyped]
from werkzeug.security import generate_password_hash

maker, method, *passwords = sys.argv[1:]
settings.configure()
for password in passwords:
    if maker == "django":
        print(make_password(password, hasher=method))
    else:
        print(generate_password_hash(password, method=method))
