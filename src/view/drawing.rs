//! An SVG document under construction. All text passes through here, and is escaped.

use super::line::width;
use html_escape::encode_text;

/// The width of one column of the `code` class.
pub const COLUMN: f64 = 7.3;
pub const MARGIN: f64 = 18.0;
pub const LINE: f64 = 18.0;

/// From the left, and from the top.
pub type Point = (f64, f64);
type Size = (f64, f64);

#[derive(Default)]
pub struct Drawing {
    body: String,
}

pub fn code_width(text: &str) -> f64 {
    width(text) as f64 * COLUMN
}

impl Drawing {
    /// `y` is the middle of the line.
    pub fn text(&mut self, class: &str, (x, y): Point, text: &str) {
        let baseline = y + 4.0;
        let text = encode_text(text);
        self.body += &format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{baseline:.1}\">{text}</text>\n");
    }

    pub fn rectangle(&mut self, class: &str, (x, y): Point, (width, height): Size) {
        self.body += &format!(
            "<rect class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"2\"/>\n"
        );
    }

    pub fn path(&mut self, class: &str, commands: &str) {
        self.body += &format!("<path class=\"{class}\" d=\"{commands}\"/>\n");
    }

    /// What `draw` adds shows `tooltip` under the mouse.
    pub fn group(&mut self, class: &str, tooltip: &str, draw: impl FnOnce(&mut Self)) {
        self.body += &format!("<g class=\"{class}\"><title>{}</title>\n", encode_text(tooltip));
        draw(self);
        self.body += "</g>\n";
    }

    /// The picture brings its own background, so it can be read on a page of any colour.
    pub fn finish(self, title: &str, (width, height): Size) -> String {
        let title = encode_text(title);
        let style = include_str!("drawing.css");
        let body = self.body;
        let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {width:.0} {height:.0}\" role=\"img\">\n\
             <title>{title}</title>\n<style>\n{style}</style>\n<rect class=\"paper\" {size} rx=\"8\"/>\n{body}</svg>\n"
        )
    }
}
