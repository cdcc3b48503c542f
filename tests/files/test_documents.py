import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from expert.errors import InputError
from expert.files.records import parse_json, read_json, read_record
from expert.files.yaml_reader import parse_yaml, read_yaml


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "a").write_bytes('{"ra": "1.6 \u00b5m",\r\n "d": "\u00d850"}\r\n'.encode(encoding))
    assert read_yaml(tmp_path / "a") == read_json(tmp_path / "a") == {"ra": "1.6 \u00b5m", "d": "\u00d850"}


def test_yaml_pasted_from_a_web_page(tmp_path):
    (tmp_path / "a").write_text("```yaml\na:\n\u00a0\u00a0b:\u00a01\n```\n", encoding="utf-8")
    assert read_yaml(tmp_path / "a") == {"a": {"b": 1}}


def test_yaml_keeps_words_spellings_and_lines():
    [read] = parse_yaml("a: &base {n: 1.4310}\nb:\n  <<: *base\n  on: 2024-01-04\n", "f")
    assert read["b"] == {"n": 1.431, "on": "2024-01-04"}
    assert (read["b"].as_typed("n"), read["b"].place("on")) == ("1.4310", "f:4")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: 1\na: 2", "f:2: a: given twice, first on line 1"),
        ("a:\n\tb: 1", "f:2: .*not tabs"),
        ("a: 1\nb:2\nc: 3", "f:2: .*space after the colon"),
        ("a: !!python/name:int", "not allowed"),
        ("a: &a [*a]", "no finished anchor"),
        ("a: 1\nb: \x07", "f:2: .*control code"),
    ],
)
def test_yaml_faults(text, said):
    with pytest.raises(InputError, match=said):
        parse_yaml(text, "f")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('{"kind": "model", "format": 2}', "upgrade"),
        ('{"kind": "model"}', "format: is missing"),
        ('{"kind": "trace", "format": 1}', "of kind 'trace'"),
        ('{"a": 1, "a": 2}', "given twice"),
        ('{"a": NaN}', "finite"),
        ('{\n"a": ', "a.json:2: not valid JSON"),
    ],
)
def test_stored_file_faults(tmp_path, text, said):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match=said):
        read_record(tmp_path / "a.json", "model")


def test_paths_that_are_not_files(tmp_path):
    for path, said in ((tmp_path, "folder"), (tmp_path / "no", "no such file"), ("a\0b", "not the name")):
        with pytest.raises(InputError, match=said):
            read_yaml(path)


@example('{"a": 1}')
@given(st.text() | st.text('a1: \n-[]{},"&*!<?|%#\\'))
def test_any_text_gives_a_value_or_an_input_error(text):
    for parse in (parse_yaml, parse_json):
        try:
            parse(text, "f")
        except InputError as error:
            assert text != '{"a": 1}'
            assert error.place.startswith("f")
