"""Maps each edition's own verse ids, one to one, to shared ids in the English numbering."""

from mpwa_graphdb.text.numbering.mapping import number
from mpwa_graphdb.text.numbering.profiles import Profile
from mpwa_graphdb.text.numbering.reports import Suspect, describe, out_of_step
from mpwa_graphdb.text.numbering.traditions import VERSIFICATIONS, check_vrs

__all__ = ["VERSIFICATIONS", "Profile", "Suspect", "check_vrs", "describe", "number", "out_of_step"]
