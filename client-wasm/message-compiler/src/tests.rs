use serde_json::json;

use super::Messages;

fn compiled(source: &str) -> Result<Messages, String> {
    let mut messages = Messages::default();
    messages.add(source).map(|()| messages)
}

#[test]
fn variables_are_numbered_by_name_and_not_by_position() {
    let messages = compiled("moved = { $title } is in { $list }.").unwrap();
    assert_eq!(messages.app["moved"].variables, ["list", "title"]);
    assert_eq!(messages.app["moved"].pattern, json!([1, " is in ", 0, "."]));
}

#[test]
fn a_plural_keeps_its_variants_in_order() {
    let source = "left = { $count ->\n [0] None\n [one] One item\n *[other] { $count } items\n}";
    assert_eq!(
        compiled(source).unwrap().app["left"].pattern,
        json!({"on": 0, "variants": [["0", "None"], ["one", "One item"]], "otherwise": [0, " items"]})
    );
}

#[test]
fn a_text_is_escaped_for_rust_and_a_pattern_gets_its_values_in_order() {
    let source =
        compiled("plain = { \"\\u0041\" } \"B\"\nmoved = { $to } { $from }").unwrap().rust_source();
    assert!(source.contains(r#"pub const PLAIN: Message = Message("A \"B\"");"#), "{source}");
    assert!(source.contains(r#"format("[1,\" \",0]", &[self.from, self.to, ])"#), "{source}");
}

#[test]
fn a_fault_is_named() {
    for (source, expected) in [
        ("a = A\na = B", "a is defined twice"),
        ("a = A\nb = { $x ->\n [one] B\n}", "line 4"),
        ("a = { NUMBER($x) }", "a: only variables"),
        ("a = A\n .title = B", "a: attributes"),
        ("-brand = Hushday", "-brand: terms"),
    ] {
        let error = compiled(source).err().unwrap();
        assert!(error.contains(expected), "{source}: {error}");
    }
}

#[test]
fn a_startup_text_is_escaped_for_its_file_and_stays_out_of_the_app() {
    let mut messages = compiled("startup-a = \"A\" & <B>").unwrap();
    let mut fill = |name, source: &str| messages.startup.fill(name, source.into()).unwrap();
    assert_eq!(fill("a.html", "<p>{text startup-a}"), "<p>&quot;A&quot; &amp; &lt;B>");
    assert_eq!(fill("a.js", r#"x = "{text startup-a}""#), r#"x = "\"A\" & <B>""#);
    assert_eq!(messages.startup.ensure_all_used(), Ok(()));
    assert!(messages.app.is_empty());
}

#[test]
fn a_missing_or_unused_startup_text_is_an_error() {
    let mut startup = compiled("startup-a = A").unwrap().startup;
    assert!(startup.fill("a.html", "{text startup-b}".into()).unwrap_err().contains("startup-b"));
    assert!(startup.ensure_all_used().unwrap_err().contains("startup-a"));
}
