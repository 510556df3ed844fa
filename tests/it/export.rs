//! Handouts. `.ci/handouts` checks the rest, with a browser and pdflatex.

use crate::support::{Desk, fixture};

fn export(problem: &str, name: &str, flags: &[&str]) -> String {
    let desk = Desk::new();
    desk.run(&[&["export", problem, "-o", name], flags].concat()).ok();
    desk.read(name)
}

#[test]
fn markdown_is_as_reviewed() {
    insta::assert_snapshot!("solution", export("long-loops", "a.md", &[]));
    insta::assert_snapshot!("worksheet", export("pivotal-times", "a.md", &["--worksheet"]));
    insta::assert_snapshot!("key", export("pivotal-times", "a.md", &["--key"]));
}

#[test]
fn the_level_of_detail_and_the_time_narrow_a_handout() {
    let pages = |flags: &[&str]| export("paper", "a.html", flags).matches("<section>").count();
    let [full, story, summary] = ["full", "story", "summary"].map(|detail| pages(&["--detail", detail]));
    assert!(full == 490 && story < full / 3 && summary < story / 3 && pages(&["--time", "50"]) < story);
}

#[test]
fn html_needs_nothing_from_outside() {
    let html = export("paper", "a.html", &[]);
    assert!(["http", "src=", "url(", "@import"].iter().all(|reference| !html.contains(reference)));
}

#[test]
fn names_stay_text() {
    let file = fixture("inputs/awkward-names.toml");
    let (html, tex, markdown) = (export(&file, "a.html", &[]), export(&file, "a.tex", &[]), export(&file, "a.md", &[]));
    assert!(html.contains(r"&lt;b&gt;&amp;_%$#\") && !html.contains("<b>") && html.matches("</script>").count() == 1);
    assert!(
        tex.contains(r"\textless{}b\textgreater{}\&\_\%\$\#\textbackslash{}")
            && !tex.contains(r"\input")
            && !tex.contains('東')
    );
    assert!(markdown.contains(r"\<b\>\&\_%\$\#\\") && markdown.contains(r"a\|b"));
    assert!([html, tex, markdown].iter().all(|text| !text.contains('\x1b')));
}

#[test]
fn a_fragment_has_no_preamble_and_an_svg_is_well_formed() {
    let (fragment, svg) = (export("uv-method", "a.tex", &["--fragment"]), export("paper", "a.svg", &[]));
    assert!(!fragment.contains(r"\documentclass") && export("uv-method", "a.tex", &[]).contains(&fragment));
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert!(svg.starts_with("<svg xmlns=") && svg.contains("frontier, T = 49"));
}

#[test]
fn what_cannot_be_exported_is_refused_with_the_way_out() {
    let desk = Desk::new();
    desk.run(&["export", &fixture("cases/size-10.toml"), "-o", "a.html", "--detail", "full"])
        .says(3, &["--detail summary", "--time"]);
    desk.run(&["export", "uv-method", "-o", "a.svg"]).says(2, &["nothing to plot"]);
    desk.run(&["export", "paper", "-o", "a.pdf"]).says(2, &[".html, .tex, .md or .svg"]);
    desk.run(&["export", "paper", "-o", "gone/a.md"]).says(2, &["cannot be written"]);
    assert_eq!(std::fs::read_dir(desk.path()).unwrap().count(), 0);
    desk.write("a.md", "mine").run(&["export", "paper", "-o", "a.md"]).says(2, &["--force"]);
    assert_eq!(desk.read("a.md"), "mine");
    desk.run(&["export", "paper", "-o", "a.md", "--force"]).ok();
    assert!(desk.read("a.md").starts_with("# Sharma"));
}
