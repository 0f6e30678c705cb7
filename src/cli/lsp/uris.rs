//! Files as the protocol names them. The conversions are on text, so that those for Windows are tested everywhere.
//!
//! Editors differ in what they escape, so any character is taken as it comes, and only the plainest are sent bare.

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode, utf8_percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Gives nothing for a text that is in no file, such as `untitled:1`.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    if cfg!(windows) { windows_path(uri.as_ref()).map(PathBuf::from) } else { unix_path(uri.as_ref()) }
}

/// The path must be absolute.
pub fn uri_of(path: &Path) -> Option<Uri> {
    let text = if cfg!(windows) { windows_uri(path.to_str()?) } else { unix_uri(path) };
    text.map(Uri)
}

/// The host, which may be empty, and the path. Both are still escaped.
fn parts(uri: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = uri.split_once(':')?;
    if !scheme.eq_ignore_ascii_case("file") {
        return None;
    }
    match rest.strip_prefix("//") {
        Some(rest) => Some(rest.split_at(rest.find('/')?)),
        None => rest.starts_with('/').then_some(("", rest)),
    }
}

fn unix_path(uri: &str) -> Option<PathBuf> {
    let (_, path) = parts(uri)?;
    let bytes = percent_decode_str(path);
    #[cfg(unix)]
    let name: std::ffi::OsString = std::os::unix::ffi::OsStringExt::from_vec(bytes.collect());
    #[cfg(not(unix))]
    let name = bytes.decode_utf8().ok()?.into_owned();
    Some(name.into())
}

fn unix_uri(path: &Path) -> Option<String> {
    let bytes = path.as_os_str().as_encoded_bytes();
    bytes.starts_with(b"/").then(|| format!("file://{}", percent_encode(bytes, ESCAPED)))
}

fn windows_path(uri: &str) -> Option<String> {
    let (host, path) = parts(uri)?;
    let whole = percent_decode_str(&format!("{host}{path}")).decode_utf8().ok()?.replace('/', r"\");
    let rest = whole.trim_start_matches('\\');
    let local = rest.strip_prefix(r"localhost\").unwrap_or(rest);
    if has_drive(local) {
        return Some(local.to_owned());
    }
    // Some editors put a share's server in the path, after more slashes.
    let is_share = !host.is_empty() || whole.starts_with(r"\\");
    Some(if is_share { format!(r"\\{rest}") } else { whole })
}

fn windows_uri(path: &str) -> Option<String> {
    let path = path.replace('\\', "/");
    // `canonicalize` gives the verbatim forms, which no editor takes.
    let plain = match path.strip_prefix("//?/") {
        Some(verbatim) => verbatim.strip_prefix("UNC/").map_or(verbatim.to_owned(), |share| format!("//{share}")),
        None => path,
    };
    if has_drive(&plain) {
        let (drive, rest) = plain.split_at(2);
        return Some(format!("file:///{drive}{}", utf8_percent_encode(rest, ESCAPED)));
    }
    plain.starts_with("//").then(|| format!("file:{}", utf8_percent_encode(&plain, ESCAPED)))
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_unix_path_is_read_however_much_is_escaped() {
        for uri in [
            "file:///my%20work/%5B1%5D/%CF%86%25.t",
            "file:///my work/[1]/φ%.t",
            "FILE://localhost/my%20work/[1]/%cf%86%25.t",
            "file:/my work/[1]/φ%25.t",
        ] {
            assert_eq!(unix_path(uri).unwrap(), Path::new("/my work/[1]/φ%.t"), "{uri}");
        }
    }

    #[test]
    fn a_unix_path_is_sent_escaped() {
        assert_eq!(unix_uri(Path::new("/a b/[φ]#?%.t")).unwrap(), "file:///a%20b/%5B%CF%86%5D%23%3F%25.t");
        assert_eq!(unix_uri(Path::new("a.t")), None);
    }

    #[test]
    #[cfg(unix)]
    fn a_unix_path_need_not_be_unicode() {
        let uri = "file:///G%F6del.t";
        assert_eq!(unix_uri(&unix_path(uri).unwrap()).unwrap(), uri);
    }

    #[test]
    fn other_uris_name_no_file() {
        for uri in ["untitled:Untitled-1", "git:/a.t", "file:", "file://", "file:a.t", "file://server", "/a.t", ""] {
            assert_eq!(unix_path(uri), None, "{uri}");
            assert_eq!(windows_path(uri), None, "{uri}");
        }
    }

    #[test]
    fn a_windows_path_is_read_from_a_drive_or_a_share() {
        for (uri, path) in [
            ("file:///c%3A/My%20Work/%CF%86.t", r"c:\My Work\φ.t"),
            ("file:///C:/My Work/[1].t", r"C:\My Work\[1].t"),
            ("file:/C:/a.t", r"C:\a.t"),
            ("file://C:/a.t", r"C:\a.t"),
            ("file://localhost/C:/a.t", r"C:\a.t"),
            ("file://localhost/c$/a.t", r"\\localhost\c$\a.t"),
            ("file://server/share/a%20b.t", r"\\server\share\a b.t"),
            ("file:////server/share/a.t", r"\\server\share\a.t"),
            ("file://///server/share/a.t", r"\\server\share\a.t"),
            ("file://wsl%24/Debian/a.t", r"\\wsl$\Debian\a.t"),
            ("file:///work/a.t", r"\work\a.t"),
        ] {
            assert_eq!(windows_path(uri).unwrap(), path, "{uri}");
        }
    }

    #[test]
    fn a_windows_path_is_sent_without_its_verbatim_prefix() {
        for (path, uri) in [
            (r"C:\My Work\φ#.t", "file:///C:/My%20Work/%CF%86%23.t"),
            (r"c:\work\lib/a.t", "file:///c:/work/lib/a.t"),
            (r"\\?\C:\work\a.t", "file:///C:/work/a.t"),
            (r"\\server\share\a b.t", "file://server/share/a%20b.t"),
            (r"\\?\UNC\server\share\a.t", "file://server/share/a.t"),
            (r"\\?\UNC\wsl$\Debian\a.t", "file://wsl%24/Debian/a.t"),
        ] {
            assert_eq!(windows_uri(path).unwrap(), uri, "{path}");
        }
        for path in [r"work\a.t", "C:a.t", r"\\?\Volume{1}\a.t", "φ"] {
            assert_eq!(windows_uri(path), None, "{path}");
        }
    }
}
