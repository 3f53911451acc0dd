const { join } = require("node:path");
const { allHosts, equalHosts, ROOT } = require("./support/hosts");
const { normalize } = require("./support/normalize");
const { runModule } = require("./support/run");

const filename = join(ROOT, ".tmp/odd.ts");
const HEAD = `import { forwardCall as fc, match, asDyn, builder, defineEnum, defineStruct, type Enum } from "enum-forward/macro";
type U = Enum<{ A: { id: number }; B: { id: number } }>;
const mk = (id: number): U => ({ kind: "B", value: { id } });
const x: U = mk(1);
`;

// Syntax that the random programs do not produce. It is written tightly, since no spacing may be needed.
// prettier-ignore
const CASES = [
  ['export default fc(x, s=>s.id); export const result = 1', 1],
  ['export const a=1, result = fc(x,s=>s.id+a)', 2],
  ['class A{ static v=fc(x,s=>s.id); static { A.v+=fc(x,s=>s.id) } [fc(x,s=>"k"+s.id)](){return 5} } export const result = [A.v,new A().k1()]', [2,5]],
  ['class B{constructor(public n:number){}} class A extends B{ constructor(private u:U){ super(fc(u,s=>{return s.id})); } } export const result = new A(x).n', 1],
  ['class A extends fc(x,s=>class{n=s.id}) {} export const result = new A().n', 1],
  ['class A{ #p=1; #m(n){return n+this.#p} go(){ this.#p+=fc(x,s=>s.id); return this.#m(fc(x,s=>{return s.id})) } } export const result = new A().go()', 3],
  ['enum E{A=1,B=fc(x,s=>s.id+1)} export const result = E.B', 2],
  ['const t=(s,...v)=>v[0]; export const result = [t`a${fc(x,s=>{return s.id})}`, fc(x,s=>t)`${2}`]', [1,2]],
  ['export const result = new (fc(x,s=>Array))(2).length', 2],
  ['const o:any={a:1}; delete fc(x,()=>o).a; export const result = [o, typeof fc(x,s=>s.id), delete asDyn(x), "value" in x]', [{},"number",true,true]],
  ['function f(){ for(const k in fc(x,s=>s)) return k } export const result = f()', "id"],
  ['function f(){ l: for(let i=0;i<2;i++){ const v=fc(x,s=>{ l: for(;;){ break l } return s.id }); if(v) continue l; return 0 } return 7 } export const result = f()', 7],
  ['async function* g(){ return fc(x,s=>{ try { return Promise.reject(1) } catch { return 2 } }) } export const result = g().next().then(v=>v.value,e=>"rej")', "rej"],
  ['const f=async(y:U)=>({ a: await fc(y, async s=>s.id), b: fc(y,s=>({...s})) }); export const result = f(x)', {a:1,b:{id:1}}],
  ['const f=(y:U)=>(/*c*/ (fc(y,s=>s.id)) ); export const result = f(x)', 1],
  ['const f=(y:U)=>fc(y,s=>s.id) as number satisfies number; export const result = f(x)!', 1],
  ['let a,b; [a,b]=[fc(x,s=>s.id),2]; ({a}=fc(x,s=>({a:s.id+a}))); export const result = [a,b]', [2,2]],
  ['function f(){ if(x) var v=fc(x,s=>s.id); else v=0; return v } export const result = f()', 1],
  ['function f(k){ switch(k){ case 1: const v=fc(x,s=>{ if(s) return 4; return 5 }); return v; case 2: fc(x,s=>{return}); } return 9 } export const result = [f(1),f(2)]', [4,9]],
  ['export const result = fc(x,s=>{ type T=1; interface I{}; const v:T=1; enum Q{A=3}; return v+Q.A })', 4],
  ['export const result = fc(x,s=>{ type T=1; class K{ n=s.id }; ; return new K().n })', 1],
  ['export const result = fc(x,<T,>(s:{id:number}):number=>s.id)', 1],
  ['export const result = fc(x,((s)=>s.id) as any)', 1],
  ['export const result = fc(x,(s,i=3)=>s.id+i)', 4],
  ['export const result = fc(x,(...a)=>a.length)', 1],
  ['export const result = [...fc(x,function*(s){yield s.id})]', [1]],
  ['const id=5; export const result = x&&fc(x,({id})=>({id, k:[id]}))', {id:1,k:[1]}],
  ['type T=["a",[number,number]]|["b",[number,number]]; const f=(t:T)=>t&&fc(t,([p,q=2])=>p+q); export const result = f(["b",[1,5]])', 6],
  ['const s=7; export const result = [x&&fc(x,s=>s.id), s, x&&fc(x,s=>fc(mk(s.id+1),s=>s.id))]', [1,7,2]],
  ['function f(){ for(let i=fc(x,s=>"id" in s?1:0);i<2;i++) return i } export const result = f()', 1],
  ['function f(){ try{ throw fc(x,s=>s.id) }catch({e=fc(x,s=>s.id+1)}){ return e } } export const result = f()', 2],
  ['const o={ get g(){ return fc(x,s=>s.id) }, set g(v){ fc(x,s=>v) }, m(){ return match(x,{A:()=>0,B:()=>this.g}) } }; export const result = o.m()', 1],
  ['interface F{a:number;b?:number} const B=builder<F>(); export const result = [B.a(1).build(), builder<F>().a(...[2]).build(), builder<F>().a(1)["b"](2).build()]', [{a:1},{a:2},{a:1,b:2}]],
  ['export const result = early(); function early(){ const b=builder<{a:1}>(); return b.a(1).build() }', {a:1}],
  ['function f(){ interface S{a:number;b:number} const k=4; const S=defineStruct<S>()({fields:{a:{default:()=>k}, b:{default(f){return f.a}}}}); return S.builder().build() } export const result = f()', {a:4,b:4}],
  ['interface S{a:string} const S=defineStruct<S>()({fields:{a:{into:String}}}); export const result = S.builder().a(5).build()', {a:"5"}],
  ['interface S{a:number;k:number} export const S=defineStruct<S>()({fields:{a:{default:()=>fc(x,s=>s.id)}}}); export const result = S.builder().k(fc(x,s=>{return 2})).build()', {a:1,k:2}],
  ['interface S{a:number} const S=defineStruct<S>()(); export const result = S.builder().a(1).build()', {a:1}],
  ['interface T{kids:T[];n:number} const T=defineStruct<T>()({fields:{kids:{repeat:"kid"},n:{default:f=>f.kids.length}}}); export const result = T.builder().kid(T.builder().build()).build()', {kids:[{kids:[],n:0}],n:1}],
  ['interface P<T>{v:T;n:number} const P=defineStruct<P<unknown>>()({fields:{v:{generic:true}}}); export const result = P.builder().v("").n(1).build()', {v:"",n:1}],
  ['const E=defineEnum<U>()({derive:["new","as"]}); const w=E.A({id:3}); export const result = match(w,{A:a=>a.id,B:()=>0})', 3],
  ['function f(t:{u:U}|undefined){ return t?.u && fc(t.u).id } export const result = f({u:x})', 1],
  ['const xs=[mk(1),mk(2)]; export const result = xs.map(v=>fc(v,s=>s.id))', [1,2]],
  ['const lit={kind:"A",value:{id:2}} as const; export const result = fc(lit,s=>s.id)', 2],
  ['export const result = fc(x,s=>s.id,{inline:true})+match(x,{_:v=>v.value.id})', 2],
  ['const m=new Map<string,U[]>([["a",[x]]]); export const result = (m.get("a")??[]).map(v=>fc(v,s=>s.id))', [1]],
  ['export const result = (()=>{ let y:U=x; return fc(y,s=>{ y=mk(9); return s.id }) + fc(y,s=>s.id) })()', 10],
  ['const o={ A:(class{}) as any, n:fc(x,s=>s.id) }; export const result = o.A.name', "A"],
  ['declare const undef: U|undefined; export const result = match(null as "a"|null,{a:()=>1},{optional:true})', undefined],
  ['export const result = match(x,{A(){return 0},B(s){return typeof this}})', "undefined"],
  ['export const f=(y:U,z=fc(y,s=>s))=>z; export const result = [f(x), fc(x,(s,z=fc(x,t=>t))=>z)]', [{id:1},{id:1}]],
  ['function lazy(n){ lazy=()=>"later"; return "first"+n } export const result = lazy(fc(x,s=>lazy(s.id)))', "firstfirst1"],
  ['export const result = [x&&10/match(x,{/* c */_:()=>mk.length})]', [10]],
  ['export const result = [match(x,{A:()=>"a",B:()=>"b"})in{b:1}, fc(x,()=>[])instanceof Array]', [true,true]],
  ['export const result = x&&fc(x,\\u0070=>p.id+\\u{70}.id)', 2],
  ['type N={kind:1e999;value:1}|{kind:-1e999;value:2}|{kind:0;value:3}; const f=(n:N)=>fc(n,v=>v); export const result = [f({kind:1/0,value:1}), f({kind:-1/0,value:2})]', [1,2]],
];

test.each(CASES)("%s", async (code, expected) => {
  const outputs = Object.entries(allHosts).map(([name, host]) => [name, host(HEAD + code, filename)]);
  for (const [name, output] of outputs)
    expect([name, await runModule(output, filename).result]).toEqual([name, expected]);
  expect(
    new Set(outputs.filter(([name]) => name in equalHosts).map(([, output]) => normalize(output))).size,
  ).toBe(1);
});

test.each(["text", "babel"])("%s calls a namespace's export as its method", (host) => {
  const code =
    "namespace N{ export let f=function(this:any,n){ return this===N&&n }; export const r=f(fc(x,s=>{return s.id})) } export const result = N.r";
  expect(runModule(equalHosts[host](HEAD + code, filename), filename).result).toBe(1);
});

const resultOf = (host, code) => runModule(allHosts[host](HEAD + code, filename), filename).result;

describe.each(Object.keys(equalHosts))("%s", (host) => {
  test("gives a namespace's export no `this` as a callback", () => {
    const code = `namespace N{ export function f(this:any){ return this===N } export const g=function(this:any){ return this===N }; export const a=match(x,{A:g,B:g}), b=fc(x,N.f), c=fc(x,g) }
      export const result = [N.a,N.b,N.c]`;
    expect(resultOf(host, code)).toEqual([false, false, false]);
  });

  test("gives an anonymous class no name", () => {
    expect(resultOf(host, "let c; c??=match(x,{_:()=>class{}}); export const result = c.name")).toBe("");
  });

  test("keeps the shorthand `__proto__` a property", () => {
    const code = `const f=(__proto__)=>x&&fc(x,s=>Object.keys({s,__proto__}));
      export const result = [x&&fc(x,__proto__=>Object.keys({__proto__})), f({})]`;
    expect(resultOf(host, code)).toEqual([["__proto__"], ["s", "__proto__"]]);
  });
});

test.each(["text", "babel"])("%s looks a parameter's decorator up outside the method", (host) => {
  const code = 'type V={type:"X";a:1}|{type:"Y";b:1}; class C{ m(@d(fc(x,s=>s)) x:V){} }';
  expect(equalHosts[host](HEAD + code, filename)).toContain("x.value");
});
