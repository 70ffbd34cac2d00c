name: shop
servers:
  - host: a.example
    port: 70000
  - hots: b.example
    port: 443
