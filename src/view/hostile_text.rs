//! Tests that source text stays text in every format, whatever it holds.

use super::{Cell, Folding, Picture, Row, Table, Tree};

/// It tries to break out of each format, and to steer a terminal.
const HOSTILE: &str =
    "</script><!--<b x='1'> ]]> &lt; \"];\\N\\ |*a*| `$#%_^~\r\n\\input{x} \x1b[2J\x01\u{202e}\u{ffff}";
const SHOWN: &str = "</script><!--<b x='1'> ]]> &lt; \"];\\N\\ |*a*| `$#%_^~ \\input{x} �[2J���";
const FOLDING: Folding = Folding { depth: 9, size: 9, width: None };

fn tree(extension: &str) -> String {
    let tree = Tree { term: HOSTILE.into(), result: HOSTILE.into(), trace: Default::default(), unicode: false };
    Picture::Tree(tree).export(extension, FOLDING).unwrap()
}

fn table_headed(columns: &[&str]) -> Table {
    let cells = columns.iter().map(|_| Cell { value: "[2]".into(), calls: Default::default() }).collect();
    let columns = columns.iter().map(|&column| column.into()).collect();
    Table { variable: "n".into(), columns, rows: vec![Row { label: "1".into(), cells }] }
}

fn table(extension: &str) -> String {
    Picture::Table(table_headed(&[HOSTILE])).export(extension, FOLDING).unwrap()
}

#[test]
fn in_the_terminal() {
    assert_eq!(table_headed(&[HOSTILE]).text(), format!("n   {SHOWN}\n1   [2] / 0\n"));
}

#[test]
fn in_svg() {
    for svg in [tree("svg"), table("svg")] {
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(document.descendants().any(|node| node.text().is_some_and(|text| text.ends_with(SHOWN))), "{svg}");
    }
}

#[test]
fn in_html() {
    let page = tree("html");
    assert!(!page.contains("<!--") && !page.contains("<b "));
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    let data: serde_json::Value = serde_json::from_str(rest.split("</script>").next().unwrap()).unwrap();
    assert_eq!(data["header"]["term"], SHOWN);
}

#[test]
fn in_dot() {
    assert!(tree("dot").contains(r#"]]> &amp;lt; \"];\\N\\ |"#));
}

#[test]
fn in_json() {
    assert_eq!(serde_json::from_str::<serde_json::Value>(&tree("json")).unwrap()["term"], HOSTILE);
}

#[test]
fn in_csv() {
    assert_eq!(&csv::Reader::from_reader(table("csv").as_bytes()).headers().unwrap()[1], SHOWN);
    let csv = table_headed(&["=A1", "\t+1", "\r-1", "@x", "a;=1"]).csv();
    let headings: Vec<&str> = csv.split(',').skip(1).step_by(2).take(5).collect();
    assert_eq!(headings, [r#""'=A1""#, r#""'+1""#, r#""'-1""#, r#""'@x""#, r#""a;=1""#]);
}

#[test]
fn in_latex() {
    let latex = table("tex");
    assert!(latex.contains(r"{\char96}\$\#\%{\char95}{\char94}{\char126} {\char92}input{\char123}x{\char125}"));
    assert!(latex.contains(r"\&lt;"));
}

#[test]
#[cfg(feature = "cli")]
fn in_markdown() {
    use pulldown_cmark::{Event, Options, Parser, Tag};
    let markdown = table("md");
    let mut cells = Vec::<String>::new();
    for event in
        Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_MATH)
    {
        match event {
            Event::Start(Tag::TableCell) => cells.push(String::new()),
            Event::Text(text) => *cells.last_mut().unwrap() += &text,
            Event::Start(Tag::Table(_) | Tag::TableHead | Tag::TableRow) | Event::End(_) => {}
            markup => panic!("{markup:?} in {markdown}"),
        }
    }
    assert_eq!(cells, ["n", SHOWN, "1", "[2] / 0"]);
}
