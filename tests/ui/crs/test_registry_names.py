"""Each registered CRS is listed once, and the name of a site's CRS stays readable."""

from canevas.ui.crs.crs import ascii_name
from canevas.ui.crs.registry import registry_entries


def test_a_crs_with_several_areas_of_use_is_listed_once():
    codes = [entry.code for entries in registry_entries().values() for entry in entries]
    assert "EPSG:25832" in codes and len(codes) == len(set(codes))


def test_a_name_for_qgis_keeps_its_dashes():
    assert ascii_name("Mühlstraße — l’entrée") == "Muhlstrasse - l'entree"
