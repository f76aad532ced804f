import sys

from wagonbrake.cli.main import main

sys.exit(main())
