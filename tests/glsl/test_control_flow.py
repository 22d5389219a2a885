"""Loops that never end, derivatives where fragments part ways, and very large programs."""

import numpy as np
import pytest

from .execution import COUNT, PROGRAMS, UNTOUCHED, WIDTH, Job, run

NUMBERS = np.arange(COUNT)
MAX_LOOP_TURNS = 2**17


def results_of(body, **options):
    return run(Job(f"uvec4 compute(vec4 data) {{ {body} }}", **options))[:, 0]


def test_fragments_in_an_endless_loop_give_zero_and_the_others_their_results():
    body = "int i = 0; while (number % 300 == 7 || i < 5) i++; return uvec4(i);"
    assert np.array_equal(results_of(body), np.where(NUMBERS % 300 == 7, 0, 5))


def test_loops_within_one_another_share_the_limit():
    body = "int n = 0; while (data.x == 0.0) while (data.y == 0.0) for (;;) n++; return uvec4(n);"
    assert not results_of(body).any()


def test_a_vertex_goes_on_after_its_loop_is_cut_off():
    body = "uint n = 0u; while (number == 9) n++; return uvec4(n);"
    assert np.array_equal(results_of(body, stage="vertex"), (NUMBERS == 9) * MAX_LOOP_TURNS)


@pytest.mark.parametrize("stage", PROGRAMS)
def test_a_long_loop_runs_to_its_end(stage):
    body = "uint n = 0u; for (int i = 0; i < 100000 + ints[0].x; i++) n += 2u; return uvec4(n);"
    assert (results_of(body, stage=stage) == 200006).all()


def test_a_discarded_fragment_still_helps_with_derivatives():
    body = """if (number % 2 == 0) discard;
        float x = gl_FragCoord.x;
        if (x > 0.0) x = floor(exp2(log2(x * 6.0)) + 0.5);
        return uvec4(dFdx(x));"""
    assert np.array_equal(results_of(body), np.where(NUMBERS % 2, 6, UNTOUCHED))


def test_a_derivative_in_a_branch_sees_the_neighbours_that_skip_it():
    body = """if (number % 3 == 0) return uvec4(dFdx(3.0 * gl_FragCoord.x) + dFdy(gl_FragCoord.y));
        return uvec4(0);"""
    assert np.array_equal(results_of(body), (NUMBERS % 3 == 0) * 4)


def test_derivatives_are_taken_in_each_row_and_column_of_a_quad():
    body = (
        "vec2 p = floor(gl_FragCoord.xy); return uvec4(dFdx(p.x * p.y) + 100.0 * dFdy(p.x * p.y));"
    )
    assert np.array_equal(results_of(body), NUMBERS // WIDTH + 100 * (NUMBERS % WIDTH))


def test_variables_start_at_zero_in_every_turn():
    body = """int sum = 0;
        for (int i = 0; i < ints[0].w; i++) { int a[8], b; sum += a[number % 8] + b; a[i] = b = 9; }
        return uvec4(sum);"""
    assert not results_of(body).any()


def test_a_program_of_thousands_of_branches():
    body = "".join(f"if (number > {i}) n += {i};" for i in range(5000))
    assert np.array_equal(
        results_of(f"int n = 0; {body} return uvec4(n);"), NUMBERS.cumsum() - NUMBERS
    )


def test_continue_leaves_two_switches_and_tests_the_loop_once():
    source = """uvec4 compute(vec4 data) {
        int n = 0, turns = 0, zero = int(data.x);
        do {
            turns++;
            switch (zero) { case 0: switch (zero) { case 0: continue; } turns += 100; }
        } while (++n < 6);
        return uvec4(turns, n, 0, 0);
    }"""
    assert run(Job(source, np.zeros((COUNT, 4)), "fragment"))[0].tolist() == [6, 6, 0, 0]
