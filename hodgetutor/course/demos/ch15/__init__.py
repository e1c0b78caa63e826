"""Invented data, figures and widgets of chapter 15."""

from hodgetutor.course.demos.ch15.data import LEAGUE, league, sensors, slab
from hodgetutor.course.demos.ch15.projects import coverage, opening, ranking, watched
from hodgetutor.course.demos.ch15.upload import FileExplorer

__all__ = ["LEAGUE", "FileExplorer", "coverage", "league", "opening", "ranking", "sensors", "slab", "watched"]
