CREATE TYPE order_status AS ENUM ('open', 'paid', 'shipped');

CREATE TABLE orders (
  id bigint PRIMARY KEY,
  status order_status NOT NULL,
  total numeric(12, 2) NOT NULL,
  placed_on date NOT NULL,
  paid_at timestamptz,
  tracking_code text,
  details jsonb
);

CREATE TABLE daily_revenue (
  day date PRIMARY KEY,
  orders bigint NOT NULL,
  revenue numeric(22, 2) NOT NULL
);
