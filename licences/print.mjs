// Prints the notices for the `barrec` command. Usage, in the repository: node licences/print.mjs TARGET

import { crates, notices } from "./notices.mjs";

process.stdout.write(notices(crates("Cargo.toml", process.argv[2])));
