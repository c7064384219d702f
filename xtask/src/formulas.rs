//! Turns the book's LaTeX into MathML, which browsers show with no script or download.

use std::io;

use pulldown_cmark::{Event, Options};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};
use serde_json::Value;

use crate::Result;

/// mdBook's protocol: asked whether a renderer is supported, or given the book to rewrite.
pub(crate) fn preprocess(arguments: &[&str]) -> Result {
    if arguments.is_empty() {
        let (_context, mut book): (Value, Value) = serde_json::from_reader(io::stdin().lock())?;
        rewrite(&mut book["items"])?;
        serde_json::to_writer(io::stdout().lock(), &book)?;
    }
    Ok(())
}

fn rewrite(items: &mut Value) -> Result {
    let items = items.as_array_mut().ok_or("mdBook sent no list of chapters")?;
    for chapter in items.iter_mut().filter_map(|item| item.get_mut("Chapter")) {
        chapter["content"] = render(chapter["content"].as_str().unwrap_or(""))?.into();
        rewrite(&mut chapter["sub_items"])?;
    }
    Ok(())
}

/// A page with each formula replaced.
pub(crate) fn render(page: &str) -> Result<String> {
    let (mut rendered, mut copied) = (String::new(), 0);
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES;
    for (event, range) in pulldown_cmark::Parser::new_ext(page, options).into_offset_iter() {
        let (latex, mode) = match event {
            Event::InlineMath(latex) => (latex, DisplayMode::Inline),
            Event::DisplayMath(latex) => (latex, DisplayMode::Block),
            _ => continue,
        };
        rendered += &page[copied..range.start];
        rendered += &mathml(&latex, mode)?;
        copied = range.end;
    }
    Ok(rendered + &page[copied..])
}

fn mathml(latex: &str, display_mode: DisplayMode) -> Result<String> {
    let storage = Storage::new();
    if let Some(error) = Parser::new(latex, &storage).find_map(|event| event.err()) {
        return Err(format!("in the formula `{latex}`: {error}").into());
    }
    let mut mathml = String::new();
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    push_mathml(&mut mathml, Parser::new(latex, &storage), config)?;
    // The relations come out unescaped.
    let mathml = mathml.replace("><</", ">&lt;</").replace(">></", ">&gt;</");
    // The result is read as Markdown again, where these characters would mean something.
    let escape = |c: char| match c {
        '*' | '_' | '[' | ']' | '|' | '\\' | '`' | '~' => format!("&#{};", u32::from(c)),
        '\n' => " ".to_owned(),
        _ => c.to_string(),
    };
    Ok(mathml.chars().map(escape).collect())
}

#[test]
fn formulas_are_rendered_and_code_is_left_alone() {
    let page = render("`$x$` and $|a_1|$\n\n```console\n$ a $ b\n```\n").unwrap();
    assert!(
        page.starts_with("`$x$` and <math")
            && page.ends_with("</math>\n\n```console\n$ a $ b\n```\n")
    );
    assert!(page.contains("<msub><mi>a</mi><mn>1</mn></msub>") && !page.contains('|'));
    assert!(render("$a < b$").unwrap().contains("<mo>&lt;</mo>"));
    assert!(render("$\\nonsense$").is_err());
}
