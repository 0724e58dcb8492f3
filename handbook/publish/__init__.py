"""The thin layer between the sheets and MkDocs: addresses, lists, the ledger and the font."""
