//! Saving over a file changes its text and nothing else.

use crate::support::{Folder, Ran};
use std::fs::{self, Metadata};
use std::os::unix::fs::{MetadataExt, chown};

const SAVE: &str = "-e ':table n in [1..500] => n' > /dev/null --save";
const LAST_ROW: &str = "500,500,0";
const NOBODY: u32 = 65534;

fn save(folder: &Folder, preparation: &str, name: &str) -> Ran {
    folder.shell(&format!("{preparation}; barrec {SAVE} {name}"), "")
}

/// Permissions do not bind root, who becomes nobody for this, with a copy of barrec that nobody can reach.
fn save_unprivileged(folder: &Folder, preparation: &str, name: &str) -> Ran {
    let user = if is_root(folder) { "setpriv --reuid 65534 --regid 65534 --clear-groups" } else { "" };
    folder.shell(&format!("cp \"$0\" barrec; chmod 755 . barrec; {preparation}; {user} ./barrec {SAVE} {name}"), "")
}

fn is_root(folder: &Folder) -> bool {
    about(folder, "").uid() == 0
}

fn about(folder: &Folder, name: &str) -> Metadata {
    folder.path(name).metadata().unwrap()
}

fn access(file: &Metadata) -> [u32; 3] {
    [file.uid(), file.gid(), file.mode()]
}

fn count(folder: &Folder, name: &str) -> usize {
    folder.path(name).read_dir().unwrap().count()
}

#[test]
fn a_file_is_replaced_at_once_and_keeps_its_owner_group_and_permissions() {
    let folder = Folder::with(&[("a.csv", "old")]);
    if is_root(&folder) {
        chown(folder.path("a.csv"), Some(NOBODY), Some(100)).unwrap();
    }
    folder.shell("chmod 640 a.csv", "").succeeds();
    let before = about(&folder, "a.csv");
    let reader = fs::File::open(folder.path("a.csv")).unwrap();
    save(&folder, ":", "a.csv").succeeds();
    assert!(folder.read("a.csv").contains(LAST_ROW));
    assert_eq!(access(&about(&folder, "a.csv")), access(&before));
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
}

#[test]
fn a_shared_file_stays_its_owners() {
    let folder = Folder::with(&[("shared/a.csv", "old")]);
    let before = about(&folder, "shared/a.csv");
    save_unprivileged(&folder, "chmod 777 shared; chmod 666 shared/a.csv", "shared/a.csv").succeeds();
    assert!(folder.read("shared/a.csv").contains(LAST_ROW));
    assert_eq!(access(&about(&folder, "shared/a.csv")), [before.uid(), before.gid(), 0o100666]);
    assert_eq!(count(&folder, "shared"), 1);
}

#[test]
fn extended_attributes_are_kept() {
    let folder = Folder::with(&[("a.csv", "old")]);
    // Not every file system has them.
    let kept = xattr::set(folder.path("a.csv"), "user.tag", b"red").ok().map(|()| b"red".to_vec());
    save(&folder, ":", "a.csv").succeeds();
    assert_eq!(xattr::get(folder.path("a.csv"), "user.tag").ok().flatten(), kept);
}

#[test]
fn every_hard_link_has_the_new_text_whether_it_is_longer_or_shorter() {
    for old in ["old".to_owned(), "old".repeat(10_000)] {
        let folder = Folder::with(&[("a.csv", &old)]);
        save(&folder, "ln a.csv b.csv", "a.csv --save new.csv").succeeds();
        assert_eq!(folder.read("b.csv"), folder.read("new.csv"));
        assert_eq!(about(&folder, "a.csv").nlink(), 2);
        assert_eq!(count(&folder, ""), 3);
    }
}

#[test]
fn a_symbolic_link_is_followed_even_to_a_file_that_is_not_there_yet() {
    let folder = Folder::with(&[("in/old.csv", "old")]);
    save(&folder, "ln -s in/old.csv a.csv", "a.csv").succeeds();
    save(&folder, "ln -s in/next.csv b.csv; ln -s new.csv in/next.csv", "b.csv").succeeds();
    save(&folder, "ln -s gone/new.csv c.csv", "c.csv").fails(2, "its folder does not exist");
    save(&folder, "ln -s d.csv d.csv", "d.csv").fails(2, "symbolic links");
    assert!(folder.read("in/old.csv").contains(LAST_ROW));
    assert!(folder.read("in/new.csv").contains(LAST_ROW));
    for link in ["a.csv", "b.csv", "in/next.csv", "c.csv", "d.csv"] {
        assert!(folder.path(link).is_symlink(), "{link}");
    }
}

#[test]
fn it_is_the_file_that_must_be_writable_and_not_its_folder() {
    let folder = Folder::with(&[("shut/a.csv", "old"), ("open/a.csv", "old")]);
    save_unprivileged(&folder, "chmod 666 shut/a.csv; chmod 555 shut", "shut/a.csv").succeeds();
    assert!(folder.read("shut/a.csv").contains(LAST_ROW));
    save_unprivileged(&folder, ":", "shut/new.csv").fails(2, "permission is denied");
    save_unprivileged(&folder, "chmod 755 shut; chmod 777 open; chmod 464 open/a.csv", "open/a.csv")
        .fails(2, "permission is denied");
    save(&folder, "chmod 444 open/a.csv", "open/a.csv").fails(2, "it is read-only");
    assert_eq!(folder.read("open/a.csv"), "old");
}

#[test]
fn a_failure_leaves_the_old_text_and_no_draft() {
    for old in ["old".to_owned(), "old".repeat(10_000)] {
        let folder = Folder::with(&[("alone.csv", &old), ("linked.csv", &old)]);
        fs::hard_link(folder.path("linked.csv"), folder.path("other.csv")).unwrap();
        for name in ["alone.csv", "linked.csv"] {
            let ran = save(&folder, "trap '' XFSZ; ulimit -f 1", name);
            assert!(!ran.fails(2, "File too large").errors.contains("damaged"));
            assert_eq!(folder.read(name), old);
        }
        assert_eq!(count(&folder, ""), 3);
    }
}
