use super::{printed, saved, svg_class_count, svg_texts};

const TABLE: &str = r"
    def φ n = BR (\s p. p 0 + p 1) size (\a. n) []
    :table n in [1, 9] => φ n, [n, n]";

fn records(csv: &str) -> Vec<Vec<String>> {
    csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn columns_are_aligned_by_their_width_on_the_screen() {
    assert_eq!(printed("def 数 n = n; :table n in [10] => 数 n, n"), "n    数 n     n\n10   10 / 0   10 / 0\n");
}

#[test]
fn csv_keeps_values_and_calls_apart() {
    let expected = [
        ["n", "φ n", "calls of φ n", "[n, n]", "calls of [n, n]"],
        ["1", "8", "7", "[1, 1]", "0"],
        ["9", "10240", "2047", "[9, 9]", "0"],
    ];
    assert_eq!(records(&saved(TABLE, "csv")), expected);
}

#[test]
fn latex_needs_no_package() {
    let expected = r"\begin{tabular}{r|rr}
\texttt{n} & \texttt{\ensuremath{\varphi} n} & \texttt{[n, n]} \\
\hline
1 & 8 / 7 & \texttt{[1, 1]} / 0 \\
9 & 10240 / 2047 & \texttt{[9, 9]} / 0 \\
\end{tabular}
";
    assert_eq!(saved(TABLE, "tex"), expected);
}

#[test]
fn a_plot_names_its_axes_terms_and_counts() {
    let svg = saved(TABLE, "svg");
    let texts = svg_texts(&svg, "text");
    for text in ["Calls against n (logarithmic scale)", "calls", "n", "φ n", "[n, n]", "7", "2047"] {
        assert!(texts.contains(&text.to_owned()), "{text} is not among {texts:?}");
    }
    // Two points for each term, and one in the key.
    assert_eq!(svg_class_count(&svg, "marker"), 6);
}

#[test]
fn a_table_without_rows_can_be_saved() {
    let items = ":table n in [1..0] => n";
    assert_eq!(saved(items, "md"), "| n   | n   |\n| --- | --- |\n");
    assert_eq!(records(&saved(items, "csv")).len(), 1);
    assert_eq!(svg_class_count(&saved(items, "svg"), "marker"), 1);
}

#[test]
fn a_spreadsheet_can_neither_round_nor_garble_the_csv() {
    let plain = saved(":table n in [15] => 10 ^ n - 1, 10 ^ n", "csv");
    assert!(plain.starts_with("\"n\"") && plain.ends_with("15,999999999999999,0,\"'1000000000000000\",0\n"), "{plain}");
    assert!(saved(":table α in [1] => α", "csv").starts_with("\u{feff}\"α\""));
}

#[test]
fn an_svg_has_no_font_shorthand_which_inkscape_would_let_override_its_sizes() {
    let svg = saved(TABLE, "svg");
    assert!(svg.contains("font-size:") && !svg.contains("font:"));
}
