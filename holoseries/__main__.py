"""``python -m holoseries``."""

import sys

from holoseries.cli.main import main

sys.exit(main())
