name: Café orders
log_level: warnng
database:
  host: db.example.com
  port: "5432"
admins:
  - name: Zoë
