//! Each script in `messages/` is rejected, with the errors in the snapshot beside it.

use crate::support::run_in;
use std::path::Path;

#[test]
fn errors_read_as_their_snapshots() {
    let folder = Path::new("tests/command/messages");
    let names = folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names: Vec<String> = names.filter(|name| name.ends_with(".t")).collect();
    assert!(!names.is_empty());
    for name in names {
        let errors = run_in(folder, &[&name], "").fails(1, &name).errors.clone();
        insta::with_settings!({ snapshot_path => "messages", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name.trim_end_matches(".t"), errors);
        });
    }
}
