// The same queries for DuckDB, with their columns in the order of the pipelines'.
const discounted = "l_extendedprice * (1 - l_discount)"
const during = (date, first, end) => `${date} >= date '${first}' and ${date} < date '${end}'`

const european = `ps_suppkey = s_suppkey and s_nationkey = n_nationkey and n_regionkey = r_regionkey
  and r_name = 'EUROPE'`

const german = `partsupp, supplier, nation
  where ps_suppkey = s_suppkey and s_nationkey = n_nationkey and n_name = 'GERMANY'`

const offer = (brand, containers, least, largest) => `(p_brand = '${brand}'
  and p_container in ('${containers.join("', '")}') and l_quantity between ${least} and ${least + 10}
  and p_size between 1 and ${largest} and l_shipmode in ('AIR', 'AIR REG')
  and l_shipinstruct = 'DELIVER IN PERSON')`

const byAnother = `from lineitem other
  where other.l_orderkey = own.l_orderkey and other.l_suppkey <> own.l_suppkey`

const hasChosenCode = "substring(c_phone, 1, 2) in ('13', '31', '23', '29', '30', '18', '17')"

export const statements = {
  1: `select l_returnflag, l_linestatus, sum(l_quantity), sum(l_extendedprice), sum(${discounted}),
      sum(${discounted} * (1 + l_tax)), avg(l_quantity), avg(l_extendedprice), avg(l_discount), count(*)
    from lineitem where l_shipdate <= date '1998-09-02' group by 1, 2 order by 1, 2`,
  2: `select s_acctbal, s_name, n_name, p_partkey, p_mfgr, s_address, s_phone, s_comment
    from part, supplier, partsupp, nation, region
    where p_partkey = ps_partkey and p_size = 15 and p_type like '%BRASS' and ${european}
      and ps_supplycost = (select min(ps_supplycost) from partsupp, supplier, nation, region
        where p_partkey = ps_partkey and ${european})
    order by 1 desc, 3, 2, 4 limit 100`,
  3: `select l_orderkey, o_orderdate, o_shippriority, sum(${discounted}) from customer, orders, lineitem
    where c_custkey = o_custkey and o_orderkey = l_orderkey and c_mktsegment = 'BUILDING'
      and o_orderdate < date '1995-03-15' and l_shipdate > date '1995-03-15'
    group by 1, 2, 3 order by 4 desc, 2 limit 10`,
  4: `select o_orderpriority, count(*) from orders
    where ${during("o_orderdate", "1993-07-01", "1993-10-01")}
      and exists (from lineitem where l_orderkey = o_orderkey and l_commitdate < l_receiptdate)
    group by 1 order by 1`,
  5: `select n_name, sum(${discounted}) from customer, orders, lineitem, supplier, nation, region
    where c_custkey = o_custkey and o_orderkey = l_orderkey and l_suppkey = s_suppkey
      and c_nationkey = s_nationkey and s_nationkey = n_nationkey and n_regionkey = r_regionkey
      and r_name = 'ASIA' and ${during("o_orderdate", "1994-01-01", "1995-01-01")}
    group by 1 order by 2 desc`,
  6: `select sum(l_extendedprice * l_discount) from lineitem
    where ${during("l_shipdate", "1994-01-01", "1995-01-01")}
      and l_discount between 0.05 and 0.07 and l_quantity < 24`,
  7: `select supp.n_name, cust.n_name, year(l_shipdate), sum(${discounted})
    from supplier, lineitem, orders, customer, nation supp, nation cust
    where s_suppkey = l_suppkey and l_orderkey = o_orderkey and o_custkey = c_custkey
      and s_nationkey = supp.n_nationkey and c_nationkey = cust.n_nationkey
      and (supp.n_name = 'FRANCE' and cust.n_name = 'GERMANY'
        or supp.n_name = 'GERMANY' and cust.n_name = 'FRANCE')
      and l_shipdate between date '1995-01-01' and date '1996-12-31'
    group by 1, 2, 3 order by 1, 2, 3`,
  8: `select year(o_orderdate),
      sum(case when supp.n_name = 'BRAZIL' then ${discounted} else 0 end) / sum(${discounted})
    from part, supplier, lineitem, orders, customer, nation cust, nation supp, region
    where p_partkey = l_partkey and l_suppkey = s_suppkey and l_orderkey = o_orderkey
      and o_custkey = c_custkey and c_nationkey = cust.n_nationkey and s_nationkey = supp.n_nationkey
      and cust.n_regionkey = r_regionkey and r_name = 'AMERICA' and p_type = 'ECONOMY ANODIZED STEEL'
      and o_orderdate between date '1995-01-01' and date '1996-12-31'
    group by 1 order by 1`,
  9: `select n_name, year(o_orderdate), sum(${discounted} - ps_supplycost * l_quantity)
    from part, supplier, lineitem, partsupp, orders, nation
    where p_partkey = l_partkey and l_suppkey = s_suppkey and l_suppkey = ps_suppkey
      and l_partkey = ps_partkey and l_orderkey = o_orderkey and s_nationkey = n_nationkey
      and p_name like '%green%'
    group by 1, 2 order by 1, 2 desc`,
  10: `select c_custkey, c_name, c_acctbal, c_phone, n_name, c_address, c_comment, sum(${discounted})
    from customer, orders, lineitem, nation
    where c_custkey = o_custkey and o_orderkey = l_orderkey and c_nationkey = n_nationkey
      and ${during("o_orderdate", "1993-10-01", "1994-01-01")} and l_returnflag = 'R'
    group by all order by 8 desc limit 20`,
  11: `select ps_partkey, sum(ps_supplycost * ps_availqty) as worth from ${german} group by 1
    having worth > (select sum(ps_supplycost * ps_availqty) * 0.0001 from ${german}) order by 2 desc`,
  12: `select l_shipmode, sum(case when o_orderpriority in ('1-URGENT', '2-HIGH') then 1 else 0 end),
      sum(case when o_orderpriority not in ('1-URGENT', '2-HIGH') then 1 else 0 end)
    from orders, lineitem
    where o_orderkey = l_orderkey and l_shipmode in ('MAIL', 'SHIP') and l_commitdate < l_receiptdate
      and l_shipdate < l_commitdate and ${during("l_receiptdate", "1994-01-01", "1995-01-01")}
    group by 1 order by 1`,
  13: `select placed, count(*) from (select count(o_orderkey) as placed from customer
      left join orders on c_custkey = o_custkey and o_comment not like '%special%requests%'
      group by c_custkey)
    group by 1 order by 2 desc, 1 desc`,
  14: `select 100 * sum(case when p_type like 'PROMO%' then ${discounted} else 0 end) / sum(${discounted})
    from lineitem, part
    where l_partkey = p_partkey and ${during("l_shipdate", "1995-09-01", "1995-10-01")}`,
  15: `with revenue as (select l_suppkey, sum(${discounted}) as total from lineitem
      where ${during("l_shipdate", "1996-01-01", "1996-04-01")} group by 1)
    select s_suppkey, s_name, s_address, s_phone, total from supplier, revenue
    where s_suppkey = l_suppkey and total = (select max(total) from revenue) order by 1`,
  16: `select p_brand, p_type, p_size, count(distinct ps_suppkey) from partsupp, part
    where ps_partkey = p_partkey and p_brand <> 'Brand#45' and p_type not like 'MEDIUM POLISHED%'
      and p_size in (49, 14, 23, 45, 19, 3, 36, 9)
      and ps_suppkey not in (select s_suppkey from supplier where s_comment like '%Customer%Complaints%')
    group by 1, 2, 3 order by 4 desc, 1, 2, 3`,
  17: `select sum(l_extendedprice) / 7 from lineitem, part
    where l_partkey = p_partkey and p_brand = 'Brand#23' and p_container = 'MED BOX'
      and l_quantity < (select 0.2 * avg(l_quantity) from lineitem where l_partkey = p_partkey)`,
  18: `select c_name, c_custkey, o_orderkey, o_orderdate, o_totalprice, sum(l_quantity)
    from customer, orders, lineitem
    where c_custkey = o_custkey and o_orderkey = l_orderkey
      and o_orderkey in (select l_orderkey from lineitem group by 1 having sum(l_quantity) > 300)
    group by all order by 5 desc, 4 limit 100`,
  19: `select sum(${discounted}) from lineitem, part where l_partkey = p_partkey
    and (${offer("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)}
      or ${offer("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10)}
      or ${offer("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)})`,
  20: `select s_name, s_address from supplier, nation
    where s_nationkey = n_nationkey and n_name = 'CANADA' and s_suppkey in (
      select ps_suppkey from partsupp
      where ps_partkey in (select p_partkey from part where p_name like 'forest%')
        and ps_availqty > (select 0.5 * sum(l_quantity) from lineitem
          where l_partkey = ps_partkey and l_suppkey = ps_suppkey
            and ${during("l_shipdate", "1994-01-01", "1995-01-01")}))
    order by 1`,
  21: `select s_name, count(*) from supplier, lineitem own, orders, nation
    where s_suppkey = l_suppkey and l_orderkey = o_orderkey and s_nationkey = n_nationkey
      and o_orderstatus = 'F' and l_receiptdate > l_commitdate and n_name = 'SAUDI ARABIA'
      and exists (${byAnother})
      and not exists (${byAnother} and other.l_receiptdate > other.l_commitdate)
    group by 1 order by 2 desc, 1 limit 100`,
  22: `select substring(c_phone, 1, 2), count(*), sum(c_acctbal) from customer
    where ${hasChosenCode} and not exists (from orders where o_custkey = c_custkey)
      and c_acctbal > (select avg(c_acctbal) from customer where c_acctbal > 0 and ${hasChosenCode})
    group by 1 order by 1`,
}
