# yaml-language-server: $schema=./config.schema.json
name: Café orders
log_level: warning
database:
  host: db.example.com
  port: 5432
admins:
  - name: Zoë
    email: zoe@example.com
