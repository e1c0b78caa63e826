"""No update overwrites a learner's notebooks, so all that a released notebook calls must stay."""

import re
from importlib import import_module

import pytest

import hodgetutor as ht

# For each module of demos: its chapter's number of exercises, and the names that notebooks use.
RELEASED = """
ch00 6 course_map lake picture two_triangles
ch01 6 characteristics coface_maps edges_or_triangle face_explorer face_maps simplices three_drawings
ch02 6 chain_picker chain_sum column_by_column crossed_square cycle_gallery cycle_slider graph_stages
    growing_graph holes house spectacles
ch03 6 ball_sphere_torus band_cycles bottle_generators gluing nested_groups paving rim_of smith_blocks
    torus_and_bottle two_triangles
ch04 5 LAKE cochain_complex crossings cut_explorer cuts flip_explorer going_up staircase two_surveys
    vector
ch05 5 adjoint_square angle_explorer product_explorer products side_by_side three_loops weight_explorer
ch06 5 before_and_after house loop_cut_and_swirl rims round_trips smoothing_explorer subspaces
    sum_of_matrices swirls three_kinds
ch07 5 approximations chord_explorer energy_by_eigenvalue kite kite_modes mode_and_drops mode_browser
    path_modes rings_with_chords road_modes three_waves undulation_chart
ch08 5 BUSES downhill filling_explorer four_signals kite orientations_and_flow potentials power_flow
    three_in_one two_readings weight_explorer
ch09 5 before_and_after chebyshev_points filter_designer flows heat_explorer noisy_flow order_explorer
    reach response row_of_stems sheet wavelets
ch10 5 away_from_rim convergence dual_cells field_explorer hexagon hole_circulation refinement_explorer
    round_trip six_rows square star_explorer three_operators washer whitney_forms
ch11 6 assignment composition_editor draw opening puzzle radius sheaf_editor two_routes
ch12 5 block_signs diffusion draw gain_slider opening register_editor sensors
ch13 5 Instrument disc draw_filter listen opening phases resonator sounds
ch14 5 barcodes delays growth noise_level opening stages waveforms
ch15 5 FileExplorer coverage handles league opening ranking sensors slab watched
reproduction betti_bars blank_matrix column_sum inflated oriented products row second_boundaries
    sheaf_rules two_laplacians
"""


@pytest.mark.parametrize("row", re.split(r"\n(?! )", RELEASED.strip()), ids=lambda row: row.split()[0])
def test_what_released_notebooks_call_is_still_there(row):
    module, *names = row.split()
    demo = import_module(f"hodgetutor.course.demos.{module}")
    assert [name for name in names if not name.isdigit() and not hasattr(demo, name)] == []
    for count in filter(str.isdigit, names):
        for number in range(1, int(count) + 1):
            assert not ht.exercises.check(f"{int(module[2:])}.{number}", ...).answered
