//! The HTML of a page as a tree, whose nodes are stretches of its source.

use crate::report::markup::{Element, declarations, elements};
use std::iter::Peekable;
use std::ops::Range;

/// An element in more elements than this is not looked into, so that the stack stays small.
const DEEPEST: usize = 400;

#[derive(Default)]
pub(super) struct Node<'a> {
    /// There is none for text.
    element: Option<Element<'a>>,
    pub source: &'a str,
    pub opening_tag: &'a str,
    pub closing_tag: &'a str,
    pub children: Vec<Node<'a>>,
    classes: &'a str,
}

/// The parts of a page with their places, one at a time, since a tree is much larger than its source.
pub(super) fn parts(html: &str) -> impl Iterator<Item = (Range<usize>, Node<'_>)> {
    let mut unread = elements(html).into_iter().filter(|element| element.name != "main").peekable();
    std::iter::from_fn(move || {
        let element = unread.next()?;
        Some((element.outer.clone(), read(html, element, &mut unread)))
    })
}

/// The elements inside this one are the next of the `unread`.
fn read<'a>(
    html: &'a str,
    element: Element<'a>,
    unread: &mut Peekable<impl Iterator<Item = Element<'a>>>,
) -> Node<'a> {
    let mut node = Node { source: &html[element.outer.clone()], ..Node::default() };
    let Range { mut start, end } = element.inner;
    if element.depth >= DEEPEST {
        while unread.next_if(|inner| inner.outer.start < end).is_some() {}
        return Node { element: Some(element), ..node };
    }
    let text = |source: &'a str| (!source.is_empty()).then(|| Node { source, ..Node::default() });
    while let Some(inner) = unread.next_if(|inner| inner.outer.start < end) {
        node.children.extend(text(&html[start..inner.outer.start]));
        start = inner.outer.end;
        node.children.push(read(html, inner, unread));
    }
    node.children.extend(text(&html[start..end]));
    node.children.shrink_to_fit();
    Node {
        opening_tag: &html[element.opening_tag()],
        closing_tag: &html[element.closing_tag()],
        classes: element.attribute("class").unwrap_or_default(),
        element: Some(element),
        ..node
    }
}

impl<'a> Node<'a> {
    pub fn is_text(&self) -> bool {
        self.element.is_none()
    }

    pub fn name(&self) -> &'a str {
        self.element.as_ref().map_or("", |element| element.name)
    }

    pub fn content(&self) -> &'a str {
        self.element.as_ref().map_or(self.source, Element::content)
    }

    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        self.element.as_ref()?.attribute(name)
    }

    pub fn classes(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.classes.split(' ')
    }

    pub fn is(&self, class: &str) -> bool {
        self.classes().any(|name| name == class)
    }

    /// The properties of its inline style, with their values.
    pub fn style(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        declarations(self.attribute("style").unwrap_or_default())
    }

    /// The first node of this class, which may be this one.
    pub fn find(&self, class: &str) -> Option<&Self> {
        if self.is(class) {
            return Some(self);
        }
        self.children.iter().find_map(|child| child.find(class))
    }

    /// Its opening tag, with a mark that tells the style sheet how to print it.
    pub fn marked_tag(&self, mark: Option<&str>) -> String {
        match (mark, self.opening_tag.strip_suffix('>')) {
            (Some(mark), Some(tag)) => format!("{tag} data-paper=\"{mark}\">"),
            _ => self.opening_tag.into(),
        }
    }

    /// The same element with other content.
    pub fn around(&self, mark: Option<&str>, content: &str) -> String {
        format!("{}{content}{}", self.marked_tag(mark), self.closing_tag)
    }
}
