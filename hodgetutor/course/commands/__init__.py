"""The subcommands of ``hodgetutor``, one module each.

A module has ``HELP``, ``add_arguments(parser)`` and ``run(args)``, which returns the exit status and raises
``ValueError`` or ``OSError`` with a sentence for the user. All of them load at every start, so each imports
its libraries inside ``run``. One that sets the default ``passed_on`` receives unknown arguments there.
"""
