"""The commands grouped by topic, as ``--help`` lists them, with examples for each."""

TOPICS = {
    "Setting up": {
        "init": ["eprints init mysite", "eprints init trial --demo --port 8081"],
        "serve": ["eprints -c mysite/site.ini serve --workers 4"],
        "configure_archive": [
            "eprints configure_archive main --host eprints.example.org --port 443",
            'eprints configure_archive theses --urlpath /theses --name "Our theses"',
        ],
        "generate_apacheconf": ["eprints generate_apacheconf"],
        "update_laf": ["eprints update_laf"],
        "erase_archive": ["eprints erase_archive trial"],
    },
    "Accounts and mail": {
        "create_user": ["eprints create_user ada ada@example.org admin"],
        "create_token": ["eprints create_token ada --name reports --read-only"],
        "import_users": ["eprints import_users members.csv --dry-run"],
        "process_mail": ["eprints process_mail < message.eml"],
        "send_subscriptions": ["eprints send_subscriptions weekly"],
    },
    "Importing": {
        "import": [
            "eprints import papers.bib --dry-run",
            "eprints import papers.bib --user ada --into archive",
        ],
        "import_subjects": ["eprints import_subjects subjects.txt"],
        "migrate": ["eprints migrate eprints.xml users.xml subjects.xml --documents old/disk0"],
    },
    "Exporting": {
        "export": ["eprints export bibtex --public > all.bib", "eprints export json 1000 1001"],
        "export_xml": ["eprints export_xml buffer > buffer.xml"],
        "export_bag": ["eprints export_bag bag 1000 1001"],
        "generate_static": ["eprints generate_static html"],
        "generate_abstracts": ["eprints generate_abstracts html"],
        "generate_views": ["eprints generate_views html"],
    },
    "Maintenance": {
        "check": ["eprints check", "eprints check --repair --from /srv/backups"],
        "check_access": ["eprints check_access > doubtful.tsv"],
        "backup": ["eprints backup /srv/backups --keep 14"],
        "restore": ["eprints restore /srv/backups newsite"],
        "copy_database": ["eprints copy_database postgresql://eprints@db.example.org/main"],
        "evolve": ["eprints evolve"],
        "reindex": ["eprints -a theses reindex"],
        "run_jobs": ["eprints run_jobs"],
    },
}
EXAMPLES = {name: lines for commands in TOPICS.values() for name, lines in commands.items()}
